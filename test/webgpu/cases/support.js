import fc from 'fast-check';
import { fillBuffer } from 'thundering/webgpu';

export const END = 2n ** 64n;
export const TOLERANCE = 4e-6;

const TYPES = { Uint32Array: 'uint32', Int32Array: 'int32', Float32Array: 'float32' };

const text = (value) => JSON.stringify(value, (_, v) => (typeof v === 'bigint' ? `${v}n` : v));

export function same(actual, expected) {
  if (text(actual) !== text(expected)) {
    throw new Error(`got ${text(actual)}, expected ${text(expected)}`);
  }
}

/** `slack` gives the error allowed beside an expected value. */
export function sameValues(actual, expected, slack = () => 0) {
  same(actual.length, expected.length);
  for (let i = 0; i < expected.length; i++) {
    if (actual[i] === expected[i] || Math.abs(actual[i] - expected[i]) <= slack(expected[i]))
      continue;
    throw new Error(`at index ${i}: got ${actual[i]}, expected ${expected[i]}`);
  }
}

export const relativeSlack = (value) => TOLERANCE * Math.abs(value);

export async function rejects(promise, code, message) {
  const error = await promise.then(
    () => new Error('it did not reject'),
    (reason) => reason,
  );
  const wanted = code === 'ABORT_ERR' ? code : `ERR_THUNDERING_${code}`;
  if (error.code === wanted && message.test(error.message)) return error;
  throw new Error(`got ${error.code} "${error.message}", expected ${wanted} ${message}`);
}

export const holds = (numRuns, ...property) =>
  fc.assert(fc.asyncProperty(...property), {
    seed: 20210614,
    numRuns,
    endOnFailure: true,
    includeErrorInReport: true,
  });

/** `limits` are lower ones for the device to claim, which no adapter would grant. */
export async function newDevice(limits) {
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  if (limits) {
    const { maxBufferSize, maxStorageBufferBindingSize, minStorageBufferOffsetAlignment } =
      device.limits;
    const real = { maxBufferSize, maxStorageBufferBindingSize, minStorageBufferOffsetAlignment };
    Object.defineProperty(device, 'limits', { value: { ...real, ...limits } });
  }
  return device;
}

export function storage(device, size) {
  const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
  return device.createBuffer({ size, usage: STORAGE | COPY_SRC | COPY_DST });
}

/** Runs `encode` with a buffer for it to copy into, and gives what that then holds. */
export async function copiedOut(device, size, encode) {
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const copy = device.createBuffer({ size, usage });
  const encoder = device.createCommandEncoder();
  encode(encoder, copy);
  device.queue.submit([encoder.finish()]);
  await copy.mapAsync(GPUMapMode.READ);
  const bytes = copy.getMappedRange().slice(0);
  copy.destroy();
  return bytes;
}

export const read = (device, buffer, offset = 0, size = buffer.size - offset) =>
  copiedOut(device, size, (encoder, to) => encoder.copyBufferToBuffer(buffer, offset, to, 0, size));

const GUARD = 0xa5a5a5a5;

/** What `fillBuffer` writes between two margins, which it must leave alone. */
export async function filled(device, source, Type, length, { margin = 1, ...options } = {}) {
  const buffer = storage(device, 4 * (margin + length + 70));
  device.queue.writeBuffer(buffer, 0, new Uint32Array(buffer.size / 4).fill(GUARD));
  const where = { type: TYPES[Type.name], length, offset: 4 * margin };
  same((await fillBuffer(device, source, buffer, { ...where, ...options })) === buffer, true);
  const words = new Uint32Array(await read(device, buffer));
  buffer.destroy();
  const guards = [...words.subarray(0, margin), ...words.subarray(margin + length)];
  same([...new Set(guards)], [GUARD]);
  return new Type(words.buffer, 4 * margin, length);
}

const near = (...centres) =>
  fc.tuple(fc.constantFrom(...centres), fc.bigInt(0n, 3000n)).map(([at, before]) => at - before);

/** Stream ids and positions, often just before a carry or the end. Cases pull them back to fit. */
export const anyIndex = fc.oneof(
  fc.bigInt(0n, 100n),
  near(2n ** 32n, 2n ** 33n, 2n ** 63n, END),
  fc.bigInt(0n, END),
);

export const atMost = (value, most) => (value < most ? value : most);
