// Which jobs suit the kernel's stream mode, which makes finished values of one stream at a time.
import { ARRAY_TYPES } from '../../common/arrays.js';
import { BY_TYPE_ID, NORMAL_ID, wordsOf, type Job, type Sampler } from '../engine/engine.js';
import type { CardAddon } from './addon.js';

/** Of each stream. With fewer, a run's fixed cost is most of its time. An estimate. */
export const FEWEST_WORDS_FOR_STREAM_MODE = 2 ** 16;

/** The mean and sd of a sampler of float32 normals, as `fpga::Normal`. Undefined for any other. */
export function normalOf({
  lawId,
  type,
  arrayMask,
  parameters,
}: Sampler): Float32Array | undefined {
  const isNormal = lawId === NORMAL_ID && type === ARRAY_TYPES.float32 && arrayMask === 0;
  return isNormal ? Float32Array.of(parameters[0], parameters[1]) : undefined;
}

/** Whether the mode can make the job's values in their final order, whatever its length. */
export function streamModeCanMake(addon: CardAddon, { layout, streams, sampler }: Job): boolean {
  if (layout === 'interleaved' && streams > 1) return false;
  const { lawId, type } = sampler;
  if (lawId === BY_TYPE_ID) return type !== ARRAY_TYPES.float32 && type !== ARRAY_TYPES.float64;
  const normal = normalOf(sampler);
  return normal !== undefined && addon.cardCanScale(normal);
}

export function hasLongStreams({ sampler, steps }: Job): boolean {
  return wordsOf(sampler, steps) >= FEWEST_WORDS_FOR_STREAM_MODE;
}
