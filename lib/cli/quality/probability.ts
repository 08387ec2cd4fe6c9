/** A test fails below this p-value, so a perfect generator fails it this often. */
export const FAILING_P = 1e-9;

/** P(|Z| ≥ |z|) for a standard normal Z, with small relative error far into the tail. */
export function normalTails(z: number): number {
  const x = Math.abs(z);
  const twiceDensity = Math.sqrt(2 / Math.PI) * Math.exp((-x * x) / 2);
  if (x < 3) {
    // The series x + x³/3 + x⁵/(3·5) + …
    let sum = 0;
    for (let k = 3, term = x; term > 1e-18; term *= (x * x) / k, k += 2) sum += term;
    return 1 - twiceDensity * sum;
  }
  // Laplace's continued fraction, 1/(x + 1/(x + 2/(x + …))).
  let denominator = x;
  for (let k = 80; k > 0; k--) denominator = x + k / denominator;
  return twiceDensity / denominator;
}

/** The chance that the least of `count` independent p-values is at most `p`. */
export function leastOf(count: number, p: number): number {
  return -Math.expm1(count * Math.log1p(-p));
}

/** The mean of the largest |Z| among `count` independent standard normals. */
export function expectedLargest(count: number): number {
  const step = 0.001;
  let mean = 0;
  for (let z = step / 2; z < 12; z += step) mean += step * leastOf(count, normalTails(z));
  return mean;
}
