// The workloads that `thundering speed` times, and the paper's result for each.
import type { KernelInfo } from '../../backends/fpga/addon.js';
import { LANES } from '../../backends/fpga/pieces.js';
import { FEWEST_WORDS_FOR_STREAM_MODE } from '../../backends/fpga/stream-mode.js';
import { createRng, normal, type BackendName } from '../../index.js';
import { estimatePi, priceEuropeanOption } from '../../montecarlo/index.js';

export interface Where {
  readonly backend: BackendName;
  readonly threads: number;
}

export interface Workload {
  readonly name: 'fill' | 'normals' | 'pi' | 'option';
  readonly title: string;
  /** What its rate counts. */
  readonly unit: 'words' | 'values' | 'draws' | 'paths';
  /** The most steps in a round. A step is STREAMS of its unit. */
  readonly mostSteps: number;
  /** Measured on an Alveo U250 by Tan et al., ICS 2021: Figure 6 and Table 7. It made no normals. */
  readonly paper?:
    { readonly rate: number; readonly units: number; readonly mhz: number } | undefined;
  /** The fewest steps that reach a card. */
  readonly fewestSteps: number;
  /** The units of one compute unit that it uses. Each can take a word a cycle. */
  unitsOf(kernel: KernelInfo): number;
  /** Gives the function that does one round. */
  prepare(where: Where): (steps: number) => Promise<unknown>;
}

export const STREAMS = 2048;

/** 64 MiB: more than a CPU's cache keeps, and several runs for a card. */
const MOST_FILL_STEPS = 8192;
/** Keeps a round within the 2^48 paths that a card can sum. */
const MOST_STUDY_STEPS = 2 ** 36;

const STUDY = { seed: 42, streams: STREAMS };
const CALL = {
  type: 'call',
  spot: 100,
  strike: 105,
  rate: 0.05,
  volatility: 0.2,
  maturity: 1,
} as const;

export const WORKLOADS: readonly Workload[] = [
  {
    name: 'fill',
    title: 'Bank fill',
    unit: 'words',
    fewestSteps: 1,
    mostSteps: MOST_FILL_STEPS,
    paper: { rate: 655e9, units: 2048, mhz: 355 },
    unitsOf: () => LANES,
    prepare({ backend, threads }) {
      const bank = createRng({ seed: STUDY.seed, backend }).streams({ count: STREAMS });
      // Shared, so that no back end has to copy.
      const words = new Uint32Array(new SharedArrayBuffer(4 * STREAMS * MOST_FILL_STEPS));
      return (steps) => bank.fillAsync(words.subarray(0, STREAMS * steps), undefined, { threads });
    },
  },
  {
    name: 'pi',
    title: 'π',
    unit: 'draws',
    fewestSteps: 1,
    mostSteps: MOST_STUDY_STEPS,
    paper: { rate: 240e9, units: 1600, mhz: 304 },
    unitsOf: ({ piUnits }) => piUnits,
    prepare: (where) => (steps) => estimatePi({ ...STUDY, ...where, draws: STREAMS * steps }),
  },
  {
    name: 'option',
    title: 'Option',
    unit: 'paths',
    fewestSteps: 1,
    mostSteps: MOST_STUDY_STEPS,
    paper: { rate: 86e9, units: 256, mhz: 335 },
    unitsOf: ({ optionUnits }) => optionUnits,
    prepare: (where) => (steps) =>
      priceEuropeanOption({ ...STUDY, ...CALL, ...where, paths: STREAMS * steps }),
  },
  {
    name: 'normals',
    title: 'float32 normals',
    unit: 'values',
    fewestSteps: FEWEST_WORDS_FOR_STREAM_MODE / STREAMS,
    mostSteps: MOST_FILL_STEPS,
    unitsOf: ({ hasStreamMode }) => (hasStreamMode ? LANES : 0),
    prepare({ backend, threads }) {
      const rng = createRng({ seed: STUDY.seed, backend });
      const values = new Float32Array(new SharedArrayBuffer(4 * STREAMS * MOST_FILL_STEPS));
      return (steps) => rng.fillAsync(values.subarray(0, STREAMS * steps), normal(), { threads });
    },
  },
];
