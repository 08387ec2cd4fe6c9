// Ends that values must stay within, even once they are rounded to float32.
import { outOfRange } from '../common/errors.js';
import { FLOAT64, type Precision } from './limits.js';

const bits = new DataView(new ArrayBuffer(4));

export function float32AtMost(x: number): number {
  const nearest = Math.fround(x);
  if (nearest <= x) return nearest;
  bits.setFloat32(0, nearest);
  bits.setInt32(0, bits.getInt32(0) + (nearest > 0 ? -1 : 1));
  return bits.getFloat32(0);
}

export function float32AtLeast(x: number): number {
  return 0 - float32AtMost(-x);
}

/** The first and the last float from `min` to `max`. */
export function endsIn(to: Precision, min: number, max: number): [number, number] {
  return to === FLOAT64 ? [min, max] : [float32AtLeast(min), float32AtMost(max)];
}

export function checkHoldsFloat32(min: number, max: number): void {
  const least = float32AtLeast(min);
  if (least > max) throw outOfRange('max', `at least ${least}, the first float32 from min on`, max);
}
