import { checkOptions, checkSignal } from '../common/checks.js';
import { chooseKey } from '../common/key.js';
import { checkArguments } from '../common/surplus.js';
import { blocksOf } from '../montecarlo/blocks.js';
import { piResult, type PiOptions, type PiResult } from '../montecarlo/pi.js';
import { checkListener, withProgress } from '../montecarlo/progress.js';
import { checkRange, DEFAULT_STREAMS } from '../montecarlo/study.js';
import { checkDevice } from './device.js';
import { runJob } from './dispatch.js';
import { PI_KERNEL } from './kernels.js';

const OPTIONS = ['draws', 'seed', 'key', 'streams', 'first', 'signal', 'onProgress'] as const;

/** Those of `estimatePi` in thundering/montecarlo, without the ones that choose a back end. */
export type GpuPiOptions = Pick<PiOptions, (typeof OPTIONS)[number]>;

/**
 * `estimatePi` of thundering/montecarlo, on a GPU. It counts the same hits, so the results of the
 * two are equal, and `merge` joins them.
 *
 * @example
 * const { estimate } = await estimatePi(device, { seed: 42, draws: 1e9 });
 */
export async function estimatePi(device: GPUDevice, options: GpuPiOptions): Promise<PiResult> {
  checkArguments('estimatePi(device, options)', arguments, 2);
  checkDevice(device);
  const given = checkOptions(options, OPTIONS);
  const { seed, key, draws, streams = DEFAULT_STREAMS, first = 0 } = given;
  const range = checkRange(chooseKey(seed, key), { draws, streams, first }, 'draws');
  const signal = checkSignal(given.signal);
  const onProgress = checkListener(given.onProgress);

  let [done, hits] = [0, 0];
  const drawWords = BigInt(PI_KERNEL.rowWords);
  await withProgress(onProgress, signal, async (report) => {
    for (const block of blocksOf(range, drawWords)) {
      const rows = Number(block.words / drawWords);
      const job = { ...block, kernel: PI_KERNEL, rows, rowStride: 0, streamStride: 0 };
      await runJob(device, job, signal, (batchDraws, batchHits) => {
        done += batchDraws;
        hits += batchHits;
        report({ done, total: range.count });
      });
    }
  });
  return piResult(range, hits);
}
