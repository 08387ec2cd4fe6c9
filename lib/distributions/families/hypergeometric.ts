import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkCount, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Hypergeometric = Fields<'hypergeometric', 'good' | 'bad' | 'draws'>;

function check(_: Precision, good: number, bad: number, draws: number): void {
  checkCount('good', good, 0, Number.MAX_SAFE_INTEGER);
  checkCount('bad', bad, 0, Number.MAX_SAFE_INTEGER - good);
  checkCount('draws', draws, 0, good + bad);
}

/** @internal */
export function drawHypergeometric(
  buffer: WordBuffer,
  good: number,
  bad: number,
  draws: number,
): number {
  check(FLOAT64, good, bad, draws);
  const at = takeWords(buffer, 2);
  const { laws, words } = buffer;
  return laws.hypergeometric(words[at], words[at + 1], good + 0, bad + 0, draws + 0);
}

/**
 * The good items among `draws` that are taken, without replacement, from `good` and `bad` ones.
 *
 * Limits: each is a whole number from 0, and draws ≤ good + bad ≤ 2^53 - 1. An array must hold the
 * lesser of good and draws.
 *
 * @example
 * rng.fill(new Uint8Array(1000), hypergeometric(4, 48, 5));
 */
export const hypergeometric: Factory<Hypergeometric, [good: number, bad: number, draws: number]> =
  /* @__PURE__ */ factoryOf({
    kind: 'hypergeometric',
    names: ['good', 'bad', 'draws'],
    width: 'twoWords',
    check,
    range: (good, bad, draws) => [Math.max(0, draws - bad), Math.min(good, draws)],
    fields: (good, bad, draws) => ({ kind: 'hypergeometric', good, bad, draws }),
    draw: (buffer, { good, bad, draws }) => drawHypergeometric(buffer, good, bad, draws),
  });
