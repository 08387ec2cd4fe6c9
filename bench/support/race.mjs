/** @import { Contender, Race, Result, Settings, Work } from './types.js' */

export const LENGTH = 65536;

/** @type {Settings} */
export const settings = JSON.parse(globalThis.process?.env.BENCH_SETTINGS ?? '{ "only": "" }');

/** Times are in milliseconds. */
const FULL = { warmUp: 80, rounds: 9, round: 12 };
const QUICK = { warmUp: 40, rounds: 5, round: 3 };

/** @param {string} work */
export const isWanted = (work) => work.includes(settings.only);

/** @param {number[]} numbers */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** @param {number} rate Values a second. */
export function formatRate(rate) {
  const thousands = Math.min(3, Math.max(0, Math.floor(Math.log10(rate) / 3)));
  return `${Number((rate / 1000 ** thousands).toPrecision(3))} ${['', 'k', 'M', 'G'][thousands]}/s`;
}

/** @param {number} ratio */
export const formatRatio = (ratio) => `${Number(ratio.toPrecision(3))}×`;

let copies = 0;

/**
 * Compiles an expression with call sites of its own. V8 would otherwise see several generators at
 * one call site, and inline none of them.
 * @param {string} source
 * @param {Record<string, unknown>} scope All that it may use.
 */
export function compile(source, scope = {}) {
  // V8 caches compiled text, and its feedback with it.
  const body = `const { ${Object.keys(scope)} } = scope; return ${source} // ${copies++}`;
  return new Function('scope', body)(scope);
}

/**
 * A copy of a function that uses no variable from outside itself.
 * @type {<Loop extends Function>(loop: Loop) => Loop}
 */
export const privateCopy = (loop) => compile(String(loop));

/**
 * Work that sets each `out[i]` to an expression.
 * @type {(out: ArrayLike<unknown>, expression: string, scope?: Record<string, unknown>) => Work}
 */
export const loop = (out, expression, scope) =>
  compile(`() => { for (let i = 0; i < out.length; i++) out[i] = ${expression}; return out; }`, {
    ...scope,
    out,
  });

/** @type {<From, To>(record: Record<string, From>, change: (value: From) => To) => Record<string, To>} */
export const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));

/** In milliseconds. A page has no CPU time. */
function clock() {
  if (!settings.isCpuTime || !globalThis.process) return performance.now();
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** @param {Contender} work @param {number} milliseconds */
export async function callsPerSecond(work, milliseconds) {
  if (typeof work !== 'function') return work.callsPerSecond(milliseconds);
  const [start, end] = [clock(), performance.now() + milliseconds];
  let calls = 0;
  do {
    const result = work();
    if (result instanceof Promise) await result;
    calls++;
  } while (performance.now() < end || clock() - start < milliseconds);
  return (1000 * calls) / (clock() - start);
}

/** The calls a second of each contender, in each round. @param {Contender[]} contenders */
async function takeTurns(contenders) {
  const { warmUp, rounds, round } = settings.isQuick ? QUICK : FULL;
  const calls = new Map(contenders.map((work) => [work, /** @type {number[]} */ ([])]));
  for (const work of calls.keys()) await callsPerSecond(work, warmUp);
  for (let turn = 0; turn < rounds; turn++) {
    for (const [work, each] of calls) {
      await globalThis.passTurn?.();
      each.push(await callsPerSecond(work, round));
    }
  }
  return calls;
}

/** The median of the rounds' ratios, and its spread. @param {number[]} ours @param {number[]} theirs */
export function ratioOf(ours, theirs) {
  const sorted = ours.map((each, round) => each / theirs[round]).sort((a, b) => a - b);
  const [value, quarter] = [median(sorted), sorted.length >> 2];
  const spread = (50 * (sorted[sorted.length - 1 - quarter] - sorted[quarter])) / value;
  return { value, measured: `${formatRatio(value)} ±${spread.toFixed(0)}%` };
}

/** @param {Record<string, number>} rates @returns {string | undefined} */
export const fastest = (rates) => Object.keys(rates).sort((a, b) => rates[b] - rates[a])[0];

/**
 * Runs races together, but for those that `--only` leaves out. Work that they share is timed once.
 * @param {Race[]} races
 * @returns {AsyncGenerator<Result>}
 */
export async function* race(...races) {
  const wanted = races
    .filter(({ work }) => isWanted(work))
    .map((each) => (settings.isComparing ? { ...each, peers: {} } : each));
  const calls = await takeTurns(
    wanted.flatMap(({ ours, peers }) => [ours, ...Object.values(peers)]),
  );
  for (const { work, values, ours, peers } of wanted) {
    const rounds = (/** @type {Contender} */ contender) => calls.get(contender) ?? [];
    const rate = values * median(rounds(ours));
    const peerRates = mapValues(peers, (peer) => values * median(rounds(peer)));
    const best = fastest(peerRates);
    yield {
      work,
      rate,
      rounds: rounds(ours).map((each) => values * each),
      peerRates,
      ours: formatRate(rate),
      peer: best ? `${best}, ${formatRate(peerRates[best])}` : 'no peer',
      ...(best ? ratioOf(rounds(ours), rounds(peers[best])) : { measured: '' }),
    };
  }
}

/** The same in a page, which returns all at once. @param {Settings} given @param {Race[]} races */
export async function raceInPage(given, races) {
  Object.assign(settings, given);
  const results = [];
  for (const each of races) for await (const result of race(each)) results.push(result);
  return results;
}
