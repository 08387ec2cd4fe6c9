import type { Rng } from 'thundering';

/** One run. It gives a number that sums it up, whose law is the same for every contender. */
export type Simulation = () => number;

/** A whole program, written the natural way for us and for each peer. */
export interface Program {
  name: string;
  /** The steps, picks or tiles of one run. */
  values: number;
  ours: (rng: Rng) => Simulation;
  peers: Record<string, Simulation>;
}
