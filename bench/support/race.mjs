/** @import { Contender, Race, RemoteWork, Result, Work } from './types.js' */

export const OURS = 'thundering';
export const LENGTH = 65536;

/** From `--only` and `--quick`. A page has no environment, and sets them itself. */
export const settings = {
  only: globalThis.process?.env.BENCH_ONLY ?? '',
  isQuick: Boolean(globalThis.process?.env.BENCH_QUICK),
};

/** Times are in milliseconds. */
const FULL = { warmUp: 80, rounds: 9, round: 15 };
const QUICK = { warmUp: 40, rounds: 5, round: 3 };

/** @param {string} work */
export const isWanted = (work) => work.includes(settings.only);

/** @param {number[]} numbers */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** @param {number} rate Values a second. */
export const formatRate = (rate) =>
  rate >= 1e9 ? `${(rate / 1e9).toPrecision(3)} G/s` : `${Number((rate / 1e6).toPrecision(3))} M/s`;

/**
 * A copy of a loop with call sites of its own. V8 would otherwise see several generators at one
 * call site, and inline none of them. `loop` must not use any variable from outside itself.
 * @template {Function} Loop
 * @param {Loop} loop
 * @returns {Loop}
 */
export function privateCopy(loop) {
  // V8 caches compiled text, and its feedback with it.
  return new Function(`return ${String(loop)} // ${copies++}`)();
}
let copies = 0;

/**
 * Work that fills `out` by calling `draw` for each value.
 * @param {{ length: number, [index: number]: number }} out
 * @param {() => number} draw
 * @returns {Work}
 */
export function fillLoop(out, draw) {
  const loop = privateCopy((/** @type {typeof out} */ array, /** @type {typeof draw} */ next) => {
    for (let i = 0; i < array.length; i++) array[i] = next();
    return array;
  });
  return () => loop(out, draw);
}

/**
 * Repeats work that is too brief to time, and keeps its last result.
 * @param {number} times
 * @param {(turn: number) => unknown} work
 * @returns {Work}
 */
export function repeated(times, work) {
  const loop = privateCopy(
    (
      /** @type {number} */ count,
      /** @type {typeof work} */ once,
      /** @type {unknown[]} */ kept,
    ) => {
      for (let i = 0; i < count; i++) kept[0] = once(i);
      return kept;
    },
  );
  /** @type {unknown[]} */
  const kept = [];
  return () => loop(times, work, kept);
}

/**
 * @template From, To
 * @param {Record<string, From>} record
 * @param {(value: From) => To} change
 */
export const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));

/**
 * @param {Work | RemoteWork} work
 * @param {number} milliseconds
 */
async function callsPerSecond(work, milliseconds) {
  if (typeof work !== 'function') return work.callsPerSecond(milliseconds);
  const start = performance.now();
  let calls = 0;
  let elapsed;
  do {
    const result = work();
    if (result instanceof Promise) await result;
    calls++;
  } while ((elapsed = performance.now() - start) < milliseconds);
  return (1000 * calls) / elapsed;
}

/** @param {Contender} contender */
const partsOf = (contender) => ('sumOf' in contender ? contender.sumOf : [contender]);

/**
 * Lets contenders take turns, and gives a function for the calls a second of one in each round.
 * @param {Contender[]} contenders
 */
async function takeTurns(contenders) {
  const { warmUp, rounds, round } = settings.isQuick ? QUICK : FULL;
  const works = [...new Set(contenders.flatMap(partsOf))];
  for (const work of works) await callsPerSecond(work, warmUp);
  const seconds = Array.from({ length: rounds }, () => works.map(() => 0));
  for (const times of seconds) {
    for (const [index, work] of works.entries()) {
      times[index] = 1 / (await callsPerSecond(work, round));
    }
  }
  return (/** @type {Contender} */ contender) =>
    seconds.map(
      (times) => 1 / partsOf(contender).reduce((sum, work) => sum + times[works.indexOf(work)], 0),
    );
}

/**
 * The median rate of each contender, over rounds in which they take turns.
 * @param {Record<string, Work>} contenders
 * @param {number} values Made by one call.
 */
export async function measureRates(contenders, values) {
  const roundsOf = await takeTurns(Object.values(contenders));
  return mapValues(contenders, (work) => values * median(roundsOf(work)));
}

/**
 * Half the interquartile range, as a share of the median.
 * @param {number[]} numbers
 */
export function formatSpread(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const quarter = sorted.length >> 2;
  const range = sorted[sorted.length - 1 - quarter] - sorted[quarter];
  return `±${((50 * range) / median(sorted)).toFixed(0)}%`;
}

/** @param {number} ratio */
const formatRatio = (ratio) => `${Number(ratio.toPrecision(3))}×`;

/**
 * @param {Record<string, number>} rates
 * @param {string[]} [names]
 * @returns {string | undefined}
 */
export const fastestPeer = (rates, names = Object.keys(rates).filter((name) => name !== OURS)) =>
  names.toSorted((a, b) => rates[b] - rates[a])[0];

/**
 * Judges rates against a race's targets. A row shows the fastest peer, whichever its target names.
 * @param {Pick<Race, 'work' | 'targets'>} race
 * @param {Record<string, number>} rates
 * @param {Record<string, number[]>} [rounds] The rates of each round, for the spread.
 * @returns {Result[]}
 */
export function judge({ work, targets }, rates, rounds) {
  const ours = formatRate(rates[OURS]);
  const fastest = fastestPeer(rates);
  if (!fastest) return [{ work, ours, peer: 'no peer', measured: '', rates }];
  const row = {
    work,
    ours,
    peer: `${fastest}, ${formatRate(rates[fastest])}`,
    measured: formatRatio(rates[OURS] / rates[fastest]),
    spread: rounds ? formatSpread(rounds[OURS].map((rate, i) => rate / rounds[fastest][i])) : '',
    rates,
  };
  if (targets.length === 0) return [row];
  return targets.map(({ atLeast, peers }) => {
    const named = fastestPeer(rates, peers) ?? fastest;
    const ratio = rates[OURS] / rates[named];
    const other = named === fastest ? '' : ` ${named} (measured ${formatRatio(ratio)})`;
    const target = `${Number(atLeast.toPrecision(2))}×${other}`;
    return { ...row, target, isMet: ratio >= atLeast };
  });
}

/**
 * Runs races together, but for those that `--only` leaves out. Work that they share is timed once.
 * @param {Race[]} specs
 */
export async function* race(...specs) {
  const wanted = specs.filter(({ work }) => isWanted(work));
  const roundsOf = await takeTurns(
    wanted.flatMap(({ ours, peers }) => [ours, ...Object.values(peers)]),
  );
  for (const spec of wanted) {
    const rounds = mapValues({ [OURS]: spec.ours, ...spec.peers }, (contender) =>
      roundsOf(contender).map((calls) => calls * spec.values),
    );
    yield* judge(spec, mapValues(rounds, median), rounds);
  }
}
