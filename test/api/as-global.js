// For realms that cannot import.
import * as thundering from 'thundering';
import * as montecarlo from 'thundering/montecarlo';

globalThis.lib = { ...thundering, ...montecarlo };
