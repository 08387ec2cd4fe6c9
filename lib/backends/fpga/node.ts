// The FPGA back end, as `#fpga` where an addon can be loaded.
import { checkOptions, checkSignal } from '../../common/checks.js';
import type { Engine } from '../engine/engine.js';
import { loadNative, unavailable, type Loaded } from '../cpu/load.js';
import type { CardAddon, CardUsage, Problem } from './addon.js';
import { Card } from './card.js';
import { OptionalCardEngine, RequiredCardEngine, warnOfFallback } from './engines.js';
import { FPGA_OPTIONS, rememberOpened, settingsOf, type Settings } from './settings.js';
import type { CardSums } from '../engine/sums.js';
import type { FpgaInfo, FpgaUsage, OpenFpgaOptions } from './types.js';

const NOT_CONFIGURED =
  'no card is configured: set THUNDERING_XCLBIN, or pass fpga: { xclbin }, as docs/fpga.md explains';

// Probing takes milliseconds, and a program may make a million generators.
const requiredEngines = new Map<string, Engine>();
const optionalEngines = new Map<string, Engine | undefined>();

function idOf({ xclbin, device, timeout }: Settings): string {
  return `${device} ${timeout} ${xclbin}`;
}

export function loadCardAddon(): Loaded<CardAddon> {
  const native = loadNative();
  return typeof native === 'string' ? native : (native.addon as CardAddon);
}

/** A card against which nothing is known, or the first thing that is. */
function findCard(settings: Settings): { addon: CardAddon; card: Card } | Problem {
  if (settings.xclbin === '') return { step: 'xclbin', problem: NOT_CONFIGURED };
  const addon = loadCardAddon();
  if (typeof addon === 'string') return { problem: addon };
  const card = new Card(addon, settings);
  return card.probe().at(0) ?? { addon, card };
}

function requireCard(settings: Settings): { addon: CardAddon; card: Card } {
  const found = findCard(settings);
  if ('card' in found) return found;
  const { step, problem } = found;
  throw Object.assign(unavailable([['fpga', problem]]), step && { step });
}

/** For `backends()`: it looks afresh each time. */
export function probeFpga(option: unknown): Loaded<Engine> {
  const found = findCard(settingsOf(option));
  return 'card' in found ? new RequiredCardEngine(found.addon, found.card) : found.problem;
}

/** For `backend: 'fpga'`. */
export function requireFpga(option: unknown): Engine {
  const settings = settingsOf(option);
  let engine = requiredEngines.get(idOf(settings));
  if (!engine) {
    const { addon, card } = requireCard(settings);
    requiredEngines.set(idOf(settings), (engine = new RequiredCardEngine(addon, card)));
  }
  return engine;
}

/** For `backend: 'auto'`. It warns if a card is configured but cannot be used. */
export function optionalFpga(option: unknown): Engine | undefined {
  const settings = settingsOf(option);
  if (settings.xclbin === '') return undefined;
  const id = idOf(settings);
  if (!optionalEngines.has(id)) {
    const found = findCard(settings);
    if ('problem' in found) warnOfFallback(found.problem);
    optionalEngines.set(
      id,
      'card' in found ? new OptionalCardEngine(found.addon, found.card) : undefined,
    );
  }
  return optionalEngines.get(id);
}

/** Makes 'auto' do without this card, with no warning. */
export function abandonCard(settings: Settings): void {
  optionalEngines.set(idOf(settings), undefined);
}

/** For the other back ends, so that a misspelt option shows before the day it is needed. */
export function checkFpgaOption(option: unknown): void {
  if (option !== undefined) settingsOf(option);
}

/** The sums that an engine's card can make, if it has one. */
export function cardOf(engine: Engine): CardSums | undefined {
  const hasCard = engine instanceof RequiredCardEngine || engine instanceof OptionalCardEngine;
  return hasCard ? engine : undefined;
}

export async function openFpga(options?: OpenFpgaOptions): Promise<FpgaInfo> {
  const { signal, ...which } = checkOptions(options, [...FPGA_OPTIONS, 'signal']);
  const checkedSignal = checkSignal(signal);
  const settings = settingsOf(which, '');
  const kernel = await requireCard(settings).card.open(checkedSignal);
  rememberOpened(settings);
  // It may have been missing when 'auto' last looked.
  optionalEngines.delete(idOf(settings));
  return { xclbin: settings.xclbin, device: settings.device, ...kernel };
}

export function cardUsage(): CardUsage {
  const addon = loadCardAddon();
  return typeof addon === 'string' ? { words: 0n, cycles: 0n, runs: 0n } : addon.cardUsage();
}

export function fpgaUsage(): FpgaUsage {
  return { words: cardUsage().words };
}
