import { now } from '#platform';
import type { Block } from '../backends/engine/sums.js';
import { costOf } from './blocks.js';
import type { Sums } from './reduction.js';
import type { Runner } from './run.js';

/** Twice what 'auto' thinks worth sending to the card. */
const FIRST_PIECE = 2 ** 23;
const QUICK_MILLISECONDS = 100;

/** A real card is over 10,000 times as fast as the simulated one, so pieces grow to fit. */
export function cardRunner(sum: (piece: Block) => Promise<Sums | Runner>): Runner {
  const runner = {
    threads: 1,
    pieceCost: FIRST_PIECE,
    // A unit takes one stream, so a narrow piece would leave most of a large kernel idle.
    fewestStreams: 2 ** 14,
    async sum(piece: Block) {
      const start = now();
      const outcome = await sum(piece);
      if (now() - start < QUICK_MILLISECONDS) {
        // A piece that fell back to the CPU says nothing of the card's speed, so its growth is capped.
        const most = 'threads' in outcome ? 4 * outcome.threads * outcome.pieceCost : Infinity;
        runner.pieceCost = Math.max(runner.pieceCost, Math.min(2 * costOf(piece), most));
      }
      return outcome;
    },
  };
  return runner;
}
