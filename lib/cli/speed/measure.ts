import type { KernelInfo } from '../../backends/fpga/addon.js';
import { cardUsage } from '../../backends/fpga/node.js';
import type { BackendName } from '../../index.js';
import { STREAMS, type Workload, type Where } from './workloads.js';

/** What the kernel counted in a round. */
export interface OnChip {
  /** At the xclbin's clock, with every compute unit running; undefined if it records no clock. */
  rate: number | undefined;
  /** The share of those cycles in which a unit had a word to work on. */
  busy: number;
  /** Of all the compute units together, as are `cycles`, `words` and `runs`. */
  units: number;
  cycles: number;
  words: number;
  runs: number;
}

/** One round of a workload. Rates are in its unit, a second. */
export interface Measurement {
  backend: BackendName;
  rate: number;
  count: number;
  seconds: number;
  /** The CPU time of the whole process, on all its threads, meanwhile. */
  cpuSeconds: number;
  onChip?: OnChip;
}

/** Gives a function that tells what the card has done since this call. */
function watchCard(workload: Workload, kernel: KernelInfo, count: number): () => OnChip {
  const before = cardUsage();
  return () => {
    const after = cardUsage();
    const [cycles, words, runs] = (['cycles', 'words', 'runs'] as const).map((name) =>
      Number(after[name] - before[name]),
    );
    const { computeUnits, mhz } = kernel;
    const units = workload.unitsOf(kernel) * computeUnits;
    const cyclesOfEach = cycles / computeUnits;
    const rate = mhz === undefined ? undefined : (count / cyclesOfEach) * mhz * 1e6;
    return { rate, busy: words / cyclesOfEach / units, units, cycles, words, runs };
  };
}

/**
 * Does rounds of a workload for about `limit` seconds, and gives the fastest. A card can be a million
 * times as fast as an emulator, so rounds start tiny and double while they are short.
 * `kernel` is given where the back end is the card.
 */
export async function measure(
  workload: Workload,
  where: Where,
  limit: number,
  kernel?: KernelInfo,
): Promise<Measurement> {
  const run = workload.prepare(where);

  async function round(steps: number): Promise<Measurement> {
    const count = STREAMS * steps;
    const readCard = kernel && watchCard(workload, kernel, count);
    const cpuStart = process.cpuUsage();
    const start = performance.now();
    await run(steps);
    const seconds = (performance.now() - start) / 1000;
    const { user, system } = process.cpuUsage(cpuStart);
    const cpuSeconds = (user + system) / 1e6;
    const timed = { backend: where.backend, rate: count / seconds, count, seconds, cpuSeconds };
    return readCard ? { ...timed, onChip: readCard() } : timed;
  }

  // The first round pays for compiling code and starting threads, so the clock starts after it.
  let best = await round(workload.fewestSteps);
  for (let steps = 2 * workload.fewestSteps, spent = 0; spent < limit;) {
    const next = await round(steps);
    if (next.rate > best.rate) best = next;
    if (next.seconds < limit / 3) steps = Math.min(2 * steps, workload.mostSteps);
    spent += next.seconds;
  }
  return best;
}
