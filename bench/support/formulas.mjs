// What people write when they use no library, for values that take more than a line.
import { u } from './peer-generator.mjs';

/** @param {number} scale */
export function laplace(scale) {
  const x = u();
  return x < 0.5 ? scale * Math.log(2 * x) : -scale * Math.log(2 - 2 * x);
}

/** @param {number} scale */
export function logistic(scale) {
  const x = u();
  return scale * Math.log(x / (1 - x));
}

/** From 0 to `max`. @param {number} max @param {number} mode */
export function triangular(max, mode) {
  const x = max * u();
  return x < mode ? Math.sqrt(x * mode) : max - Math.sqrt((max - x) * (max - mode));
}

/** An index, by a sum and a scan. @param {ArrayLike<number>} weights */
export function scan(weights) {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i];
  let rest = total * u();
  let index = 0;
  while (index < weights.length - 1 && (rest -= weights[index]) >= 0) index++;
  return index;
}

/**
 * Builds Vose's alias table, and fills `out` with indices.
 * @template {number[] | Int32Array} Out
 * @param {Out} out
 * @param {number[]} weights
 */
export function fillByAlias(out, weights) {
  const { length } = weights;
  const scale = length / weights.reduce((sum, weight) => sum + weight);
  const shares = new Float64Array(weights).map((weight) => weight * scale);
  const aliases = new Int32Array(length).map((_, i) => i);
  const [small, large] = /** @type {number[][]} */ ([[], []]);
  for (let i = 0; i < length; i++) (shares[i] < 1 ? small : large).push(i);
  while (small.length > 0 && large.length > 0) {
    const taker = /** @type {number} */ (small.pop());
    const giver = /** @type {number} */ (large.pop());
    aliases[taker] = giver;
    shares[giver] -= 1 - shares[taker];
    (shares[giver] < 1 ? small : large).push(giver);
  }
  for (let i = 0; i < out.length; i++) {
    const x = length * u();
    const column = Math.floor(x);
    out[i] = x - column < shares[column] ? column : aliases[column];
  }
  return out;
}
