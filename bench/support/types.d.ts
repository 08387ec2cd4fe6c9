export type Library = typeof import('thundering') & typeof import('thundering/montecarlo');

/** Does a fixed amount of work. It should return a result, so that the work cannot be dropped. */
export type Work = () => unknown;

/** Plain work, or work that times itself, as a peer in another process does. */
export type Contender = Work | { callsPerSecond(milliseconds: number): Promise<number> };

/** Ours beside peers, on the same work. */
export interface Race {
  /** The row's name. One that ends in a back end or a browser, such as ", WASM", goes in that column. */
  work: string;
  /** The values that one call of any contender makes. */
  values: number;
  ours: Contender;
  peers: Record<string, Contender>;
}

/** One figure. */
export interface Result {
  work: string;
  measured: string;
  /** `measured` as a number, for a limit to judge. */
  value?: number;
  ours?: string;
  /** What it is compared with. */
  peer?: string;
  /** For a race: values a second, ours and each peer's. */
  rate?: number;
  peerRates?: Record<string, number>;
  /** Our rate in each round. */
  rounds?: number[];
}

/** The default export of each file in bench/groups. `npm run bench` runs each in a new process. */
export interface Group {
  about: string;
  run(): AsyncIterable<Result> | Iterable<Result>;
}

export interface GroupRun {
  about: string;
  results: Result[];
  /** False if its process failed, perhaps after some results. */
  isComplete: boolean;
}

/** From a group's process. */
export type Message = 'paused' | { about: string } | Result;

export interface Settings {
  /** Text that a row's name must hold. */
  only: string;
  isQuick: boolean;
  isCpuTime: boolean;
  /** Whether another commit takes the place of the peers. */
  isComparing: boolean;
}

declare global {
  /** Set when comparing: waits while the other commit runs a round. */
  var passTurn: (() => Promise<void>) | undefined;
}
