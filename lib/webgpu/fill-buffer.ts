import { checkChoice, checkOptions, checkSignal, checkWhole, TWO_TO_64 } from '../common/checks.js';
import { endOfStream, outOfRange, throwIfAborted, unlessAborted } from '../common/errors.js';
import { checkArguments, OPTIONAL_LAST } from '../common/surplus.js';
import type { Distribution } from '../distributions/distribution.js';
import type { Bank } from '../generator/bank.js';
import type { Rng } from '../generator/rng.js';
import { checkBuffer, checkDevice } from './device.js';
import { runJob } from './dispatch.js';
import { BUFFER_TYPES, gpuSamplerFor } from './distributions.js';
import { cursorOf } from './source.js';

export interface FillBufferOptions {
  /** 'float32' by default. */
  type?: 'uint32' | 'int32' | 'float32' | undefined;
  /**
   * `uniform`, `normal`, `exponential`, `bernoulli` or `categorical`. With none, values are uniform
   * over the type, and in [0, 1) for 'float32'.
   */
  distribution?: Distribution | undefined;
  /** In values, and whole rows for a bank. By default, the rest of the buffer. */
  length?: number | undefined;
  /** In bytes: 0, the default, or another multiple of 4. */
  offset?: number | undefined;
  /** For a bank: 'interleaved', the default, is `[row * count + s]`; 'planar' is `[s * rows + row]`. */
  layout?: 'interleaved' | 'planar' | undefined;
  /** Aborting leaves the position where it was. */
  signal?: AbortSignal | undefined;
}

const OPTIONS = ['type', 'distribution', 'length', 'offset', 'layout', 'signal'] as const;

function checkOffset({ size }: GPUBuffer, given: unknown = 0): number {
  const offset = checkWhole('offset', given, 0, size);
  if (offset % 4 !== 0) throw outOfRange('offset', 'a multiple of 4, as it is in bytes', offset);
  return offset;
}

function checkLength({ size }: GPUBuffer, offset: number, streams: number, given: unknown): number {
  const room = Math.floor((size - offset) / 4);
  const length = given === undefined ? room : checkWhole('length', given, 0, 2 ** 50);
  if (length > room) {
    const needed = `at least ${offset + 4 * length}, for ${length} values at offset ${offset}`;
    throw outOfRange('buffer.size', needed, size);
  }
  if (length % streams !== 0) {
    throw outOfRange('length', `whole rows: a multiple of ${streams}`, length);
  }
  return length;
}

/**
 * Writes to a buffer with STORAGE usage what `source.fill` would give, and then moves the source as
 * far. `uniform`, `normal` and `exponential` are within 4e-6 of the CPU's values, relative to their
 * scale; all else is exact. If it rejects, the source has not moved.
 *
 * @example
 * await fillBuffer(device, createRng(42), buffer, { type: 'float32', distribution: normal() });
 */
export async function fillBuffer(
  device: GPUDevice,
  source: Rng | Bank,
  buffer: GPUBuffer,
  options?: FillBufferOptions,
): Promise<GPUBuffer> {
  if (
    checkArguments('fillBuffer(device, source, buffer, options)', arguments, 4, OPTIONAL_LAST) < 4
  )
    options = undefined;
  checkDevice(device);
  const cursor = cursorOf(source);
  const { key, firstStream, streams } = cursor;
  checkBuffer(buffer);
  const given = checkOptions(options, OPTIONS);
  const { type = 'float32', layout = 'interleaved' } = given;
  const sampler = gpuSamplerFor(given.distribution, checkChoice('type', type, BUFFER_TYPES));
  const offset = checkOffset(buffer, given.offset);
  const rows = checkLength(buffer, offset, streams, given.length) / streams;
  const isPlanar = checkChoice('layout', layout, ['interleaved', 'planar']) === 'planar';
  const [rowStride, streamStride] = isPlanar ? [1, rows] : [streams, 1];
  const grid = { streams, rows, rowStride, streamStride };
  const signal = checkSignal(given.signal);

  const lock = cursor.lock('fill');
  try {
    await unlessAborted(lock.acquired, signal);
    const { position } = cursor;
    const end = position + BigInt(rows * sampler.kernel.rowWords);
    if (end > TWO_TO_64) throw endOfStream();
    const output = { buffer, offset };
    await runJob(device, { ...grid, ...sampler, key, firstStream, position, output }, signal);
    throwIfAborted(signal);
    cursor.moveTo(end);
    return buffer;
  } finally {
    lock.release();
  }
}
