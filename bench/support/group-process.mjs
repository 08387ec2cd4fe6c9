// The process in which run-group.mjs runs one group.
import { once } from 'node:events';
import { settings } from './race.mjs';

/** @param {import('./types.js').Message} message */
const send = (message) => new Promise((resolve) => process.send?.(message, resolve));

if (settings.isComparing) {
  globalThis.passTurn = async () => {
    await Promise.all([once(process, 'message'), send('paused')]);
  };
}

/** @type {import('./types.js').Group} */
const group = (await import(`../groups/${process.argv[2]}.mjs`)).default;

for await (const result of group.run()) await send(result);
// Last, since a group may add what it found out while it ran.
await send({ about: group.about });
