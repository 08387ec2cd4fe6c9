// 95% intervals for a mean.
import type { SavedSums, Summary } from '../../montecarlo/simulate/types.js';

/** The normal's 97.5% point, and Student's for 1 to 4 degrees of freedom. */
const Z = 1.959964;
const FEW = [12.7062, 4.30265, 3.18245, 2.77645];

/** Student's 97.5% point to four digits, by formula 26.7.5 of Abramowitz and Stegun. */
function studentsPoint(freedom: number): number {
  if (freedom <= FEW.length) return FEW[freedom - 1];
  return Z + (2.37227 + (2.8225 + (2.55585 + 1.58953 / freedom) / freedom) / freedom) / freedom;
}

/** Half the width of Student's interval, for `count` values. */
export function marginOf({ standardError }: Summary, count: number): number {
  return standardError && standardError * studentsPoint(count - 1);
}

/** Values from 0 to 1 add up to their squares only if each is 0 or 1. */
export function isProportion({ min, max }: Summary, { sum, sumOfSquares }: SavedSums): boolean {
  return min >= 0 && max <= 1 && sum.join() === sumOfSquares.join();
}

/** Wilson's interval, which holds for a rare event too, and for one that never happened. */
export function wilsonInterval(share: number, count: number): [number, number] {
  const weight = (Z * Z) / count;
  const centre = share + weight / 2;
  const radius = Math.sqrt(weight * (share * (1 - share) + weight / 4));
  const [low, high] = [centre - radius, centre + radius].map((end) => end / (1 + weight));
  return [share === 0 ? 0 : low, share === 1 ? 1 : high];
}
