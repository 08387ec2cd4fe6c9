// The families of `location + scale * x`, which differ only in the law of x.
import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkLocationAndScale, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Kind = 'cauchy' | 'gumbel' | 'laplace' | 'logistic';
type LocationScale<Of extends Kind> = Fields<Of, 'location' | 'scale'>;
type Numbers = [location?: number, scale?: number];
type FactoryFor<Of extends Kind> = Factory<LocationScale<Of>, Numbers>;

/** The limit on |x|. */
function boundOf(to: Precision, kind: Kind): number {
  return kind === 'cauchy' ? to.cauchy : to.exponential;
}

/** @internal */
export function drawLocationScale(
  buffer: WordBuffer,
  kind: Kind,
  location: number,
  scale: number,
): number {
  checkLocationAndScale(FLOAT64, boundOf(FLOAT64, kind), location, scale);
  const at = takeWords(buffer, 2);
  const { laws, words } = buffer;
  // A call site for each law, since V8 calls WASM quickly only where the target never varies.
  if (kind === 'cauchy') return laws.cauchy(words[at], words[at + 1], location + 0, scale);
  if (kind === 'gumbel') return laws.gumbel(words[at], words[at + 1], location + 0, scale);
  if (kind === 'laplace') return laws.laplace(words[at], words[at + 1], location + 0, scale);
  return laws.logistic(words[at], words[at + 1], location + 0, scale);
}

function define<Of extends Kind>(kind: Of): FactoryFor<Of> {
  return factoryOf<LocationScale<Of>, Numbers>({
    kind,
    names: ['location', 'scale'],
    defaults: [0, 1],
    refusesArrayFrom: true,
    width: 'floatSized',
    check(to, location, scale) {
      checkLocationAndScale(to, boundOf(to, kind), location, scale);
    },
    fields: (location, scale) => ({ kind, location, scale }),
    draw: (buffer, { location, scale }) => drawLocationScale(buffer, kind, location, scale),
  });
}

/**
 * The Cauchy distribution. The median is `location`, and the quartiles are `scale` from it.
 *
 * Limits: scale ≥ 0, and |location| + 3e15 scale is finite.
 *
 * @example
 * rng.fill(steps, cauchy(0, 0.1));
 */
export const cauchy: FactoryFor<'cauchy'> = /* @__PURE__ */ define('cauchy');

/**
 * The Gumbel distribution of maxima, whose CDF is exp(-exp((location - x) / scale)).
 *
 * Limits: scale ≥ 0, and |location| + 37 scale is finite.
 *
 * @example
 * rng.fill(floods, gumbel(3, 0.5));
 */
export const gumbel: FactoryFor<'gumbel'> = /* @__PURE__ */ define('gumbel');

/**
 * An exponential with a mean of `scale`, on either side of `location`.
 *
 * Limits: scale ≥ 0, and |location| + 37 scale is finite.
 *
 * @example
 * rng.fill(errors, laplace(0, 2));
 */
export const laplace: FactoryFor<'laplace'> = /* @__PURE__ */ define('laplace');

/**
 * The logistic distribution, whose CDF is 1 / (1 + exp((location - x) / scale)).
 *
 * Limits: scale ≥ 0, and |location| + 37 scale is finite.
 *
 * @example
 * rng.fill(ratings, logistic(1500, 100));
 */
export const logistic: FactoryFor<'logistic'> = /* @__PURE__ */ define('logistic');
