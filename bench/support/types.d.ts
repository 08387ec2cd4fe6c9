/** Does a fixed amount of work. It should return a result, so that the work cannot be dropped. */
export type Work = () => unknown;

/** Work in another process, which times itself. */
export interface RemoteWork {
  callsPerSecond(milliseconds: number): Promise<number>;
}

/** An allowance: the times of these, added up. */
export interface SumOfWork {
  sumOf: Work[];
}

export type Contender = Work | RemoteWork | SumOfWork;

/** The least ratio of our rate to the fastest peer's, or to the fastest of those named. */
export interface Target {
  atLeast: number;
  peers?: string[];
}

/** Ours beside peers, on the same work. */
export interface Race {
  work: string;
  /** The values that one call of `ours`, or of a peer, makes. */
  values: number;
  ours: Work;
  peers: Record<string, Contender>;
  targets: Target[];
}

/** One figure beside its target. */
export interface Result {
  work: string;
  ours: string;
  /** What it is compared with. */
  peer: string;
  measured: string;
  /** Half the interquartile range of the rounds' ratios. */
  spread?: string;
  target?: string;
  isMet?: boolean;
  /** For a race: values a second, by contender. Ours is 'thundering'. */
  rates?: Record<string, number>;
}

/** The default export of each file in bench/groups. `npm run bench` runs each in a new process. */
export interface Group {
  about: string;
  run(): AsyncIterable<Result> | Iterable<Result>;
}

export interface GroupResults {
  name: string;
  about: string;
  results: Result[];
  /** Whether `--only` left rows out. */
  isPartial?: boolean;
}

/** What `--json` saves. */
export interface Run {
  machine: string;
  isQuick: boolean;
  groups: GroupResults[];
}

/** A distribution with fixed parameters. Each peer gives one value a call. */
export interface FixedRow {
  distribution: import('thundering').Distribution;
  peers: Record<string, () => number>;
}

/** A distribution with one parameter, x, that is new at each draw. */
export interface ChangingRow {
  name: string;
  /** x is uniform over this range. */
  range: [number, number];
  /** Whether x is rounded down. */
  isWhole?: boolean;
  /** It must use no variable from outside itself. */
  method: (rng: import('thundering').Rng, x: number) => number;
  make: (x: number) => import('thundering').Distribution;
  peers: Record<string, (x: number) => number>;
  /** The method's least ratio to the fastest peer. 1 by default. */
  atLeast?: number;
}
