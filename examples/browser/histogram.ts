import type { Rng } from 'thundering';
import type { Model } from './model.js';
import { grouped, growing, nextFrame, show } from './page.js';
import { linearAxis, Plot, type Point } from './plot.js';

const VALUES = 2_000_000;
const CURVE_POINTS = 360;

/** The 95th percentile of Kolmogorov's distribution. Looking only at bins' edges errs below it. */
const KOLMOGOROV_95 = 1.358;

const plot = new Plot('histogram');

/** The true density at the middles of `count` equal intervals. */
function densityCurve({ cdf, min, max }: Model, count: number): Point[] {
  const width = (max - min) / count;
  return Array.from({ length: count }, (_, index) => {
    const left = min + index * width;
    return [left + width / 2, (cdf(left + width) - cdf(left)) / width];
  });
}

export async function runHistogram(rng: Rng, model: Model, signal: AbortSignal): Promise<void> {
  const { distribution, cdf, isDiscrete, min, max, bins } = model;
  const width = (max - min) / bins;
  const curve = densityCurve(model, isDiscrete ? bins : CURVE_POINTS);
  const trueCdf = Array.from({ length: bins + 1 }, (_, edge) => cdf(min + edge * width));
  const xAxis = linearAxis(min, max, 7, isDiscrete ? 1 : 0);
  const yAxis = linearAxis(0, 1.12 * Math.max(...curve.map(([, height]) => height)), 4);

  // The first and last count what falls outside the plot.
  const counts = new Float64Array(bins + 2);
  let drawn = 0;
  for (const total of growing(200, VALUES, 180)) {
    await nextFrame(signal);
    for (const value of rng.fill(new Float64Array(total - drawn), distribution)) {
      counts[Math.min(Math.max(Math.floor((value - min) / width) + 1, 0), bins + 1)]++;
    }
    drawn = total;

    const heights = counts.subarray(1, -1).map((count) => count / total / width);
    plot.draw(xAxis, yAxis, total === VALUES, () => {
      plot.bars(min, width, heights);
      plot.line(curve, 'truth');
    });
    let below = 0;
    const gaps = trueCdf.map((share, edge) => Math.abs((below += counts[edge]) / total - share));
    show({
      values: grouped(total),
      gap: Math.max(...gaps).toFixed(5),
      'gap-limit': (KOLMOGOROV_95 / Math.sqrt(total)).toFixed(5),
    });
  }
}
