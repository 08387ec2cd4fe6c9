// The room on an Alveo U250's dies, and how much of it a compute unit takes.
import { RESOURCE_NAMES, RESOURCES } from './area.mjs';

/** @typedef {import('./area.mjs').Area} Area */
/** @typedef {{ piUnits: number, optionUnits: number, stream: boolean }} Size */
/** @typedef {{ name: string, area: Area }} Room */

export const PART = 'xcu250-figd2104-2L-e';
export const DIES = 4;

/** @param {(resource: keyof Area) => number} amount @returns {Area} */
const areaWith = (amount) => ({
  luts: amount('luts'),
  registers: amount('registers'),
  dsps: amount('dsps'),
  brams: amount('brams'),
});

/** A quarter of what the paper had, with two registers beside each LUT. */
export const EVEN_DIE = { luts: 335_250, registers: 670_500, dsps: 2_877, brams: 500 };

/** SLR1 under the Gen3x16 XDMA platforms, whose shell takes half of it. Assumed: see `platforminfo`. */
const BESIDE_THE_SHELL = { luts: 205_000, registers: 411_000, dsps: 1_536, brams: 384 };

/** A bank's DDR controller and interconnect, which Vitis adds to the bank's die. Assumed too. */
const MEMORY_CONTROLLER = { luts: 30_000, registers: 45_000, dsps: 3, brams: 50 };

export const SMALLEST_DIE = areaWith((each) => BESIDE_THE_SHELL[each] - MEMORY_CONTROLLER[each]);

/** The paper's fullest build, for pi, took 78% of the LUTs. */
export const USABLE = 0.75;

/** @param {Area} die */
export const usablePart = (die) => areaWith((resource) => USABLE * die[resource]);

/** Rounded from Yosys's counts, which test/rtl/netlist.test.ts holds them to. */
const PARTS = {
  fixed: { luts: 3_400, registers: 4_500, dsps: 7, brams: 8 },
  output: { luts: 243, registers: 374, dsps: 0, brams: 0 },
  pi: { luts: 63, registers: 190, dsps: 2, brams: 0 },
  option: { luts: 576, registers: 1_065, dsps: 4, brams: 2 },
  stream: { luts: 76_100, registers: 214_200, dsps: 461, brams: 16.5 },
};

/** The writer has this many output units in any build. */
export const LANES = 16;

/** A compute unit's area, with no need for Yosys. @param {Size} size */
export function estimateArea({ piUnits, optionUnits, stream }) {
  return areaWith(
    (resource) =>
      PARTS.fixed[resource] +
      PARTS.output[resource] * Math.max(LANES, piUnits, optionUnits) +
      PARTS.pi[resource] * piUnits +
      PARTS.option[resource] * optionUnits +
      PARTS.stream[resource] * Number(stream),
  );
}

/**
 * The resource of which a compute unit takes the largest share.
 * @param {Size} size
 * @param {Area} die
 */
export function crowding(size, die) {
  const area = estimateArea(size);
  return RESOURCES.map((resource) => ({
    resource: RESOURCE_NAMES[resource],
    share: area[resource] / die[resource],
  })).reduce((a, b) => (b.share > a.share ? b : a));
}

/** A lone compute unit that is too large for a die spreads over them all. @param {Size} size */
export const fitsOneDie = (size) => crowding(size, EVEN_DIE).share <= USABLE;

/**
 * The least room that any compute unit of a build has.
 * @param {Size & { dies: number, platform: string }} build
 * @returns {Room}
 */
export function roomFor(build) {
  if (build.dies > 1 && build.platform.includes('u250_gen3x16')) {
    return { name: 'the room on SLR1, the smallest die', area: SMALLEST_DIE };
  }
  if (build.dies > 1 || fitsOneDie(build)) return { name: 'the room on one die', area: EVEN_DIE };
  return { name: 'the room on the whole chip', area: areaWith((each) => DIES * EVEN_DIE[each]) };
}
