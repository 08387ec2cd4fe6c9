import {
  bernoulli,
  categorical,
  createRng,
  fixedWidth,
  gamma,
  integer,
  logNormal,
  normal,
} from 'thundering';
import { estimatePi, fillBuffer, openStreams } from 'thundering/webgpu';
import { END, filled, newDevice, read, rejects, same, sameValues, storage } from './support.js';

/** The source must still be at position 5, and free. */
const expectUnmoved = (rng) => same(rng.uint32(), createRng({ seed: 1, position: 5 }).uint32());
const atFive = () => createRng({ seed: 1, position: 5 });

/** Makes `device.queue.submit` call `then` after its work is in. */
function afterSubmit(device, then) {
  const { queue } = device;
  const { submit } = queue;
  queue.submit = (commands) => {
    submit.call(queue, commands);
    then();
  };
  Object.defineProperty(device, 'queue', { value: queue });
}

const BAD_OPTIONS = [
  [{ length: 17 }, 'RANGE', /^buffer.size must be at least 68, for 17 values .* got 64/],
  [{ length: 16, offset: 4 }, 'RANGE', /^buffer.size must be at least 68/],
  [{ length: -1 }, 'RANGE', /^length/],
  [{ length: '4' }, 'TYPE', /^length/],
  [{ offset: 2 }, 'RANGE', /^offset must be a multiple of 4/],
  [{ offset: -4 }, 'RANGE', /^offset/],
  [{ offset: 68 }, 'RANGE', /^offset .* to 64/],
  [{ offset: NaN }, 'RANGE', /^offset/],
  [{ type: 'float64' }, 'RANGE', /^type .* got "float64"/],
  [{ layout: 'rows' }, 'RANGE', /^layout/],
  [{ threads: 2 }, 'OPTION', /threads/],
  [{ signal: true }, 'TYPE', /^signal/],
  [normal(), 'OPTION', /unknown option "kind"/],
  [{ distribution: normal }, 'TYPE', /^distribution/],
  [{ distribution: gamma(2) }, 'RANGE', /WebGPU.* got "gamma"/],
  [{ distribution: logNormal() }, 'RANGE', /WebGPU.* got "logNormal"/],
  [{ distribution: integer(1, 6), type: 'int32' }, 'RANGE', /WebGPU.* got "integer"/],
  [{ distribution: normal([0, 1]) }, 'TYPE', /WebGPU, normal's mean/],
  [{ distribution: bernoulli(Float32Array.of(0.5)) }, 'TYPE', /WebGPU, bernoulli's p/],
  [{ distribution: fixedWidth(gamma(2)) }, 'RANGE', /WebGPU.* got "fixedWidth\(gamma\)"/],
  [{ distribution: { kind: 'normal', mean: 0, sd: -1 } }, 'RANGE', /sd/],
  [{ distribution: normal(0, 1e38) }, 'RANGE', /float32/],
  [{ distribution: normal(), type: 'uint32' }, 'TYPE', /float32/],
];

export default {
  async 'bad options are refused by name, and nothing is written or moved'(device) {
    const buffer = storage(device, 64);
    for (const [options, code, message] of BAD_OPTIONS) {
      const rng = atFive();
      await rejects(fillBuffer(device, rng, buffer, options), code, message);
      expectUnmoved(rng);
    }
    const bank = createRng(1).streams({ count: 5 });
    await rejects(fillBuffer(device, bank, buffer), 'RANGE', /whole rows: a multiple of 5/);
    sameValues(new Uint32Array(await read(device, buffer)), new Uint32Array(16));
  },

  async 'bad arguments are refused by name'(device) {
    const [rng, buffer] = [atFive(), storage(device, 64)];
    const adapter = await navigator.gpu.requestAdapter();
    await rejects(fillBuffer(adapter, rng, buffer), 'TYPE', /^device must be a GPUDevice/);
    await rejects(fillBuffer(device, buffer, rng), 'TYPE', /^source must be/);
    await rejects(fillBuffer(device, rng, new Float32Array(4)), 'TYPE', /^buffer must be/);
    await rejects(openStreams(undefined, rng), 'TYPE', /^device/);
    await rejects(openStreams(device, 42), 'TYPE', /^source/);
    await rejects(openStreams(device, rng.streams({ count: 2 ** 30 })), 'RANGE', /maxBufferSize/);
    await rejects(estimatePi({ draws: 9 }), 'TYPE', /^device/);
    await rejects(estimatePi(device), 'TYPE', /^draws/);
    await rejects(estimatePi(device, { draws: 9, first: 1 }), 'RANGE', /^first/);
    await rejects(estimatePi(device, { draws: 9, threads: 2 }), 'OPTION', /threads/);
    await rejects(estimatePi(device, { draws: 9, onProgress: 1 }), 'TYPE', /^onProgress/);
    await rejects(fillBuffer(device, rng, buffer, {}, normal()), 'TYPE', /fillBuffer\(/);
    await rejects(openStreams(device, rng, { count: 9 }), 'TYPE', /openStreams\(/);
    await rejects(estimatePi(device, { draws: 9 }, {}), 'TYPE', /estimatePi\(/);
    expectUnmoved(rng);
  },

  async 'a buffer that cannot be written is refused'(device) {
    const [rng, { STORAGE, VERTEX }] = [atFive(), GPUBufferUsage];
    const vertices = device.createBuffer({ size: 64, usage: VERTEX });
    await rejects(fillBuffer(device, rng, vertices), 'TYPE', /^buffer.usage .*STORAGE/);
    const mapped = device.createBuffer({ size: 64, usage: STORAGE, mappedAtCreation: true });
    await rejects(fillBuffer(device, rng, mapped), 'TYPE', /^buffer.mapState/);
    const destroyed = storage(device, 64);
    destroyed.destroy();
    await rejects(fillBuffer(device, rng, destroyed), 'BACKEND', /destroyed|invalid/i);
    expectUnmoved(rng);
    sameValues(await filled(device, atFive(), Uint32Array, 1), [atFive().uint32()]);
  },

  async 'nothing is read past the end of a stream'(device) {
    const [rng, buffer] = [createRng({ seed: 1, position: END - 15n }), storage(device, 64)];
    await rejects(fillBuffer(device, rng, buffer), 'END_OF_STREAM', /2\^64/);
    const pairs = { distribution: bernoulli(0.5), length: 8 };
    await rejects(fillBuffer(device, rng, buffer, pairs), 'END_OF_STREAM', /2\^64/);
    same(rng.position, END - 15n);
    await fillBuffer(device, rng.seek(END), buffer, { length: 0 });
    await rejects(openStreams(device, rng), 'END_OF_STREAM', /2\^64/);
  },

  async 'a source is busy during a fill, and a fill is refused during a reader'(device) {
    const [rng, buffer] = [createRng(1), storage(device, 20)];
    const filling = fillBuffer(device, rng, buffer);
    await rejects((async () => rng.uint32())(), 'BUSY', /async fill/);
    await filling;
    const reader = rng.seek(3).reader({ type: 'uint32', chunkLength: 2 });
    await reader.next();
    await rejects(fillBuffer(device, rng, buffer), 'BUSY', /reader/);
    await reader.close();
    expectUnmoved(rng);
  },

  async 'an abort before or during a fill leaves the position'() {
    const device = await newDevice();
    const [rng, buffer] = [atFive(), storage(device, 2 ** 16)];
    const early = fillBuffer(device, rng, buffer, { signal: AbortSignal.abort('why') });
    same((await rejects(early, 'ABORT_ERR', /aborted/)).cause, 'why');
    const controller = new AbortController();
    afterSubmit(device, () => controller.abort());
    const options = { distribution: categorical([1, 2]), signal: controller.signal };
    await rejects(fillBuffer(device, rng, buffer, options), 'ABORT_ERR', /aborted/);
    expectUnmoved(rng);
    sameValues(await filled(device, atFive(), Uint32Array, 1), [atFive().uint32()]);
    device.destroy();
  },

  async 'a device that is lost before or during a call rejects, and leaves the position'() {
    const rng = atFive();
    for (const when of ['before its first use', 'between calls', 'during a call']) {
      const device = await newDevice();
      const buffer = storage(device, 64);
      if (when === 'between calls') await fillBuffer(device, createRng(), buffer);
      if (when === 'during a call') afterSubmit(device, () => device.destroy());
      else device.destroy();
      await rejects(fillBuffer(device, rng, buffer), 'BACKEND', /lost/);
      await rejects(openStreams(device, rng), 'BACKEND', /lost/);
      await rejects(estimatePi(device, { draws: 9 }), 'BACKEND', /lost/);
    }
    expectUnmoved(rng);
  },

  async 'a device that drops work in silence is found out'() {
    const [device, rng] = [await newDevice(), atFive()];
    const { queue } = device;
    queue.submit = () => undefined;
    Object.defineProperty(device, 'queue', { value: queue });
    await rejects(fillBuffer(device, rng, storage(device, 64)), 'BACKEND', /ran 0 of 1/);
    expectUnmoved(rng);
    device.destroy();
  },
};
