import { TWO_TO_64 } from '../common/checks.js';
import { endOfStream, outOfRange } from '../common/errors.js';
import { checkArguments } from '../common/surplus.js';
import type { Bank } from '../generator/bank.js';
import type { Rng } from '../generator/rng.js';
import { checkDevice, Gpu, USAGE } from './device.js';
import { runJob } from './dispatch.js';
import { OPEN_KERNEL, STATE_WORDS } from './kernels.js';
import { cursorOf, type SharedCursor } from './source.js';

const STATE_BYTES = 4 * STATE_WORDS;

async function positionAfterFills(cursor: SharedCursor): Promise<bigint> {
  const lock = cursor.lock('fill');
  try {
    await lock.acquired;
    return cursor.position;
  } finally {
    lock.release();
  }
}

/**
 * Makes an `array<ThunderingState>` for shaders that use `WGSL`: 32 bytes for each stream of a
 * bank, or for a generator's one, at its position. The source does not move.
 *
 * The buffer is yours to destroy. Its usage is STORAGE, COPY_SRC and COPY_DST. By default, one
 * binding holds at most 4,194,304 states.
 *
 * @example
 * const states = await openStreams(device, createRng(42).streams({ count: 4096 }));
 */
export async function openStreams(device: GPUDevice, source: Bank | Rng): Promise<GPUBuffer> {
  checkArguments('openStreams(device, source)', arguments, 2);
  checkDevice(device);
  const cursor = cursorOf(source);
  const { key, firstStream, streams } = cursor;
  const most = Math.floor(device.limits.maxBufferSize / STATE_BYTES);
  if (streams > most) {
    throw outOfRange('source.count', `at most ${most}, to fit the device's maxBufferSize`, streams);
  }
  const position = await positionAfterFills(cursor);
  if (position === TWO_TO_64) throw endOfStream();

  const gpu = Gpu.of(device);
  const usage = USAGE.storage | USAGE.copyFrom | USAGE.copyTo;
  const buffer = await gpu.attempt(() => gpu.createBuffer(streams * STATE_BYTES, usage));
  const grid = { streams, rows: STATE_WORDS, rowStride: 1, streamStride: STATE_WORDS };
  const output = { buffer, offset: 0 };
  try {
    await runJob(device, { ...grid, kernel: OPEN_KERNEL, key, firstStream, position, output });
    return buffer;
  } catch (error) {
    buffer.destroy();
    throw error;
  }
}
