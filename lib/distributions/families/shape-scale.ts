// The families of `scale * x ** (1 / shape)`, which differ only in the law of x.
import { factoryOf, type Factory, type Fields } from '../factory.js';
import { badParameter, checkNotNegative, FLOAT64, tooLarge, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Kind = 'pareto' | 'weibull';
type ShapeScale<Of extends Kind> = Fields<Of, 'shape' | 'scale'>;
type Numbers = [shape: number, scale?: number];
type FactoryFor<Of extends Kind> = Factory<ShapeScale<Of>, Numbers>;

/** `base` is the largest x, and is at most 1e16. */
function checkPowerSlow(to: Precision, base: number, shape: number, scale: number): void {
  if (!(typeof shape === 'number' && shape > 0)) throw badParameter('shape', 'above 0', shape);
  checkNotNegative('scale', scale);
  const power = base ** (1 / shape);
  const reach = power < Infinity ? scale * power : power;
  if (reach > to.largest) throw tooLarge(`scale * ${base} ** (1 / shape)`, reach, to);
}

function checkPower(to: Precision, kind: Kind, shape: number, scale: number): void {
  // Computing the power takes longer than the draw, so parameters that are clearly safe skip it.
  const areNumbers = typeof shape === 'number' && typeof scale === 'number';
  if (!(to === FLOAT64 && areNumbers && shape >= 0.1 && scale >= 0 && scale <= 1e140)) {
    checkPowerSlow(to, kind === 'pareto' ? to.pareto : to.exponential, shape, scale);
  }
}

/** @internal */
export function drawShapeScale(
  buffer: WordBuffer,
  kind: Kind,
  shape: number,
  scale: number,
): number {
  checkPower(FLOAT64, kind, shape, scale);
  const at = takeWords(buffer, 2);
  const { laws, words } = buffer;
  if (kind === 'pareto') return laws.pareto(words[at], words[at + 1], shape, scale + 0);
  return laws.weibull(words[at], words[at + 1], shape, scale + 0);
}

function define<Of extends Kind>(kind: Of): FactoryFor<Of> {
  return factoryOf<ShapeScale<Of>, Numbers>({
    kind,
    names: ['shape', 'scale'],
    defaults: [1],
    nulls: { shape: Infinity },
    width: 'floatSized',
    check(to, shape, scale) {
      checkPower(to, kind, shape, scale);
    },
    fields: (shape, scale) => ({ kind, shape, scale }),
    draw: (buffer, { shape, scale }) => drawShapeScale(buffer, kind, shape, scale),
  });
}

/**
 * Pareto's type I, from `scale` upward: a value exceeds x with probability (scale / x) ** shape.
 *
 * Limits: shape > 0, scale ≥ 0, and scale * 1e16 ** (1 / shape) is finite.
 *
 * @example
 * rng.fill(claims, pareto(2.5, 1000));
 */
export const pareto: FactoryFor<'pareto'> = /* @__PURE__ */ define('pareto');

/**
 * The Weibull distribution, whose CDF is 1 - exp(-((x / scale) ** shape)).
 *
 * Limits: shape > 0, scale ≥ 0, and scale * 37 ** (1 / shape) is finite.
 *
 * @example
 * rng.fill(lifetimes, weibull(1.5, 8000));
 */
export const weibull: FactoryFor<'weibull'> = /* @__PURE__ */ define('weibull');
