// The families of `location + scale * x`, which differ only in the law of x.
import { factoryOf, type Factory, type Fields } from '../factory.js';
import type { NumberFamily } from '../family.js';
import { checkLocationAndScale, FLOAT64 } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Kind = 'cauchy' | 'gumbel' | 'laplace' | 'logistic';
type LocationScale<Of extends Kind> = Fields<Of, 'location' | 'scale'>;
type Numbers = [location?: number, scale?: number];

/** @internal */
export function drawLocationScale(
  buffer: WordBuffer,
  kind: Kind,
  location: number,
  scale: number,
): number {
  const bound = kind === 'cauchy' ? FLOAT64.cauchy : FLOAT64.exponential;
  checkLocationAndScale(FLOAT64, bound, location, scale);
  const at = takeWords(buffer, 2);
  const { laws, words } = buffer;
  // A call site for each law, since V8 calls WASM quickly only where the target never varies.
  if (kind === 'cauchy') return laws.cauchy(words[at], words[at + 1], location + 0, scale);
  if (kind === 'gumbel') return laws.gumbel(words[at], words[at + 1], location + 0, scale);
  if (kind === 'laplace') return laws.laplace(words[at], words[at + 1], location + 0, scale);
  return laws.logistic(words[at], words[at + 1], location + 0, scale);
}

function familyOf<Of extends Kind>(kind: Of): NumberFamily<LocationScale<Of>> {
  return {
    kind,
    names: ['location', 'scale'],
    defaults: [0, 1],
    refusesIndex: true,
    width: 'ofFloat',
    check(to, location, scale) {
      checkLocationAndScale(to, kind === 'cauchy' ? to.cauchy : to.exponential, location, scale);
    },
    fields: (location, scale) => ({ kind, location, scale }),
    draw: (buffer, { location, scale }) => drawLocationScale(buffer, kind, location, scale),
  };
}

/** @internal */
export const CAUCHY = /* @__PURE__ */ familyOf('cauchy');

/**
 * The Cauchy distribution. The median is `location`, and the quartiles are `scale` from it.
 *
 * Limits: scale ≥ 0, and |location| + 3e15 scale is finite.
 *
 * @example
 * rng.fill(steps, cauchy(0, 0.1));
 */
export const cauchy: Factory<LocationScale<'cauchy'>, Numbers> = /* @__PURE__ */ factoryOf(CAUCHY);

/** @internal */
export const GUMBEL = /* @__PURE__ */ familyOf('gumbel');

/**
 * The Gumbel distribution of maxima, whose CDF is exp(-exp((location - x) / scale)).
 *
 * Limits: scale ≥ 0, and |location| + 37 scale is finite.
 *
 * @example
 * rng.fill(floods, gumbel(3, 0.5));
 */
export const gumbel: Factory<LocationScale<'gumbel'>, Numbers> = /* @__PURE__ */ factoryOf(GUMBEL);

/** @internal */
export const LAPLACE = /* @__PURE__ */ familyOf('laplace');

/**
 * An exponential with a mean of `scale`, on either side of `location`.
 *
 * Limits: scale ≥ 0, and |location| + 37 scale is finite.
 *
 * @example
 * rng.fill(errors, laplace(0, 2));
 */
export const laplace: Factory<LocationScale<'laplace'>, Numbers> = /* @__PURE__ */ factoryOf(
  LAPLACE,
);

/** @internal */
export const LOGISTIC = /* @__PURE__ */ familyOf('logistic');

/**
 * The logistic distribution, whose CDF is 1 / (1 + exp((location - x) / scale)).
 *
 * Limits: scale ≥ 0, and |location| + 37 scale is finite.
 *
 * @example
 * rng.fill(ratings, logistic(1500, 100));
 */
export const logistic: Factory<LocationScale<'logistic'>, Numbers> = /* @__PURE__ */ factoryOf(
  LOGISTIC,
);
