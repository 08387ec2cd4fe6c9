import { getEventListeners, once } from 'node:events';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { transformSync } from 'esbuild';
import { createRng, integer } from 'thundering';
import { describe, expect, test } from 'vitest';
import { bytesOf, CPU_BACKENDS, END, expectSameBits, failure } from '../support/common.js';

const TYPES = {
  bytes: Uint8Array,
  uint32: Uint32Array,
  int32: Int32Array,
  uint64: BigUint64Array,
  int64: BigInt64Array,
  float32: Float32Array,
  float64: Float64Array,
};

async function collect(chunks) {
  const copies = [];
  for await (const chunk of chunks) copies.push(Buffer.from(bytesOf(chunk)));
  return Buffer.concat(copies);
}

describe.each(CPU_BACKENDS)('%s', (backend) => {
  const open = () => createRng({ seed: 'readers', backend }).seek(1);
  const firstBytes = (length) => open().fill(new Uint8Array(length));

  test('any type, chunk length, thread count and early exit equals one fill', () => {
    const shape = fc.record({
      type: fc.constantFrom(...Object.keys(TYPES)),
      count: fc.constantFrom(0, 0, 1, 3, 40),
      values: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 700_000 })),
      tenthsOfChunks: fc.nat(60),
      stopAfter: fc.integer({ min: 1, max: 9 }),
      threads: fc.constantFrom(1, 2, 3, 8),
      reuse: fc.boolean(),
    });
    const property = fc.asyncProperty(
      shape,
      async ({ count, values, tenthsOfChunks, stopAfter, ...options }) => {
        const isBank = count > 0 && options.type !== 'bytes';
        const [generator, twin] = [0, 1].map(() => (isBank ? open().streams({ count }) : open()));
        const width = isBank ? count : 1;
        const chunkLength = Math.ceil(values / width);
        const length = Math.floor((chunkLength * tenthsOfChunks) / 10);
        const Type = TYPES[options.type];
        const expected = twin.fill(new Type(width * Math.min(length, stopAfter * chunkLength)));

        let at = 0;
        for await (const chunk of generator.reader({ ...options, chunkLength, length })) {
          expect(chunk).toBeInstanceOf(Type);
          expect(chunk.buffer).toBeInstanceOf(ArrayBuffer);
          expectSameBits(chunk, expected.subarray(at, (at += width * chunkLength)));
          if (--stopAfter === 0) break;
        }
        expect(at).toBeGreaterThanOrEqual(expected.length);
        expectSameBits(generator.fill(new Uint32Array(width)), twin.fill(new Uint32Array(width)));
      },
    );
    return fc.assert(property, { seed: 3, numRuns: 120 });
  });

  test('it holds its generator from the first read, and shows only what it delivered', async () => {
    const rng = open();
    const reader = rng.reader({ type: 'uint32', chunkLength: 10 });
    rng.uint32();
    await reader.next();
    await sleep(20);
    expect([rng.position, rng.clone().position, rng.toJSON().position]).toEqual([12n, 12n, '12']);
    for (const use of [
      () => rng.float(),
      () => rng.seek(0),
      () => rng.fill(new Uint32Array(999)),
    ]) {
      expect(use).toThrow(failure('BUSY', /reader/));
    }
    await expect(rng.fillAsync(new Uint32Array(1))).rejects.toThrow(failure('BUSY'));
    await expect(rng.reader().next()).rejects.toThrow(failure('BUSY'));
    await reader.close();
    await reader.close();
    expect(rng.uint32()).toBe(open().seek(12).uint32());
    expect(await reader.next()).toEqual({ done: true, value: undefined });
  });

  test('it waits for async fills that came first', async () => {
    const rng = open();
    const filling = rng.fillAsync(new Uint8Array(4e6));
    const read = await collect(rng.reader({ type: 'bytes', length: 100 }));
    expectSameBits(Buffer.concat([await filling, read]), firstBytes(4e6 + 100));
  });

  test('reads that overlap arrive in order, in chunks that the consumer owns', async () => {
    const reader = open().reader({ type: 'bytes', chunkLength: 1001, length: 4004 });
    const results = await Promise.all(Array.from({ length: 6 }, () => reader.next()));
    expect(results.map(({ done }) => done)).toEqual([false, false, false, false, true, true]);
    expectSameBits(await collect(results.slice(0, 4).map(({ value }) => value)), firstBytes(4004));
  });

  test('reuse gives the same memory, and survives its transfer', async () => {
    const reader = open().reader({ type: 'bytes', chunkLength: 8, reuse: true });
    const { buffer } = (await reader.next()).value;
    expect((await reader.next()).value.buffer).toBe(buffer);
    structuredClone(buffer, { transfer: [buffer] });
    expectSameBits((await reader.next()).value, firstBytes(24).subarray(16));
    await reader.close();
  });

  test.each([1, 2])('a reused chunk transferred mid-read fails, on %i threads', async (threads) => {
    const rng = open();
    const reader = rng.reader({ type: 'uint32', chunkLength: 3e7, reuse: true, threads });
    const { value } = await reader.next();
    const [first] = value;
    const pending = reader.next();
    while (value[0] === first) await new Promise(setImmediate);
    structuredClone(value.buffer, { transfer: [value.buffer] });
    await expect(pending).rejects.toThrow(failure('DETACHED'));
    expect(rng.uint32()).toBe(open().seek(30_000_001).uint32());
  });

  test.each(['between reads', 'during a read'])('an abort %s', async (when) => {
    const rng = open();
    const abort = new AbortController();
    const reader = rng.reader({ type: 'uint32', chunkLength: 1e6, signal: abort.signal });
    await reader.next();
    const pending = when === 'during a read' ? reader.next() : undefined;
    abort.abort();
    expect(rng.uint32()).toBe(open().seek(1_000_001).uint32());
    await expect(pending ?? reader.next()).rejects.toThrow(failure('ABORT_ERR'));
    expect((await reader.next()).done).toBe(true);
    expect(rng.position).toBe(1_000_002n);
    expect(getEventListeners(abort.signal, 'abort')).toEqual([]);
  });

  test('a signal that has already aborted, and a close during a read, deliver nothing', async () => {
    const rng = open();
    await expect(rng.reader({ signal: AbortSignal.abort() }).next()).rejects.toThrow(
      failure('ABORT_ERR'),
    );
    const reader = rng.reader();
    const pending = reader.next();
    await reader.close();
    expect((await pending).done).toBe(true);
    expect(rng.uint32()).toBe(open().uint32());
  });

  test("the consumer's error frees the generator", async () => {
    const rng = open();
    const consume = async () => {
      for await (const chunk of rng.reader({ chunkLength: 5 })) throw new Error(`${chunk.length}`);
    };
    await expect(consume()).rejects.toThrow('5');
    expect(rng.float()).toBe(open().seek(11).float());
  });

  test('an endless reader gives the last words of a stream, then an error', async () => {
    const rng = open().seek(END - 15n);
    await expect(rng.reader({ length: 8 }).next()).rejects.toThrow(failure('END_OF_STREAM'));
    const reader = rng.reader({ type: 'uint32', chunkLength: 10 });
    expect([(await reader.next()).value.length, (await reader.next()).value.length]).toEqual([
      10, 5,
    ]);
    await expect(reader.next()).rejects.toThrow(failure('END_OF_STREAM'));
    expect(rng.position).toBe(END);
  });

  test("Node's pipeline, to the end and to an error", async () => {
    const rng = open();
    const options = { type: 'bytes', chunkLength: 4099 };
    const read = await pipeline(Readable.from(rng.reader({ ...options, length: 1e6 })), collect);
    expectSameBits(read, firstBytes(1e6));

    const source = Readable.from(rng.reader(options));
    const closed = new Promise((resolve) => source.on('close', resolve));
    const broken = new Writable({ write: (_chunk, _encoding, done) => done(new Error('broken')) });
    await expect(pipeline(source, broken)).rejects.toThrow('broken');
    await closed;
    expect(() => rng.uint32()).not.toThrow();
  });

  test('a web stream takes only what is read, and cancelling frees the generator', async () => {
    const rng = open();
    const stream = rng.reader({ type: 'float32', chunkLength: 7 }).toReadableStream().getReader();
    expectSameBits((await stream.read()).value, open().fill(new Float32Array(7)));
    await sleep(20);
    expect(rng.position).toBe(8n);
    await stream.cancel();
    expect(rng.uint32()).toBe(open().seek(8).uint32());
  });

  test('a byte stream serves plain and BYOB reads of any size', async () => {
    const options = { type: 'bytes', length: 100_003, reuse: true, chunkLength: 999 };
    const body = await new Response(open().reader(options).toReadableStream()).arrayBuffer();
    expectSameBits(new Uint8Array(body), firstBytes(options.length));

    const rng = open();
    const stream = rng.reader(options).toReadableStream().getReader({ mode: 'byob' });
    const parts = [];
    for (const view of [
      new Uint8Array(3),
      new Uint32Array(5),
      new Uint8Array(99).subarray(9),
      new Uint8Array(1e6),
    ]) {
      parts.push((await stream.read(view)).value);
    }
    expect((await stream.read(new Uint8Array(1))).done).toBe(true);
    expectSameBits(await collect(parts), firstBytes(options.length));
    expect(rng.position).toBe(25_002n);
  });

  test.each([8, 12, 100])(
    'a plain read takes over a dropped BYOB read, of %i bytes',
    async (length) => {
      const stream = open().reader({ type: 'bytes', length }).toReadableStream();
      // A stream pulls only once it has started.
      await sleep(0);
      const first = stream.getReader({ mode: 'byob' });
      const dropped = first.read(new Uint8Array(12));
      first.releaseLock();
      const rest = collect(stream);
      await expect(dropped).rejects.toThrow(TypeError);
      expectSameBits(await rest, firstBytes(length));
    },
  );

  test('a BYOB read gives at most 1 MiB, or its `min`', async () => {
    const length = 3 * 2 ** 20;
    const bytes = open().reader({ type: 'bytes', length });
    const stream = bytes.toReadableStream().getReader({ mode: 'byob' });
    const first = await stream.read(new Uint8Array(length));
    const second = await stream.read(new Uint8Array(length), { min: 2 ** 21 });
    expect(first.value.length).toBe(2 ** 20);
    expectSameBits(await collect([first.value, second.value]), firstBytes(length));
  });

  test('an abort errors a web stream', async () => {
    const abort = new AbortController();
    const stream = open().reader({ signal: abort.signal }).toReadableStream().getReader();
    await stream.read();
    abort.abort();
    await expect(stream.read()).rejects.toThrow(failure('ABORT_ERR'));
  });

  test.each(['yield*', 'directly'])("a Node stream's own error arrives, read %s", async (how) => {
    const rng = open();
    const reader = rng.reader({ type: 'bytes' });
    async function* delegate() {
      yield* reader;
    }
    const source = Readable.from(how === 'yield*' ? delegate() : reader);
    await once(source, 'readable');
    const mine = new Error('mine');
    source.destroy(mine);
    expect((await once(source, 'error'))[0]).toBe(mine);
    expect(() => rng.uint32()).not.toThrow();
  });

  test.each([
    ['return', (it) => it.return(7)],
    ['return of a promise', (it) => it.return(Promise.resolve(7))],
    ['return of a rejection', (it) => it.return(Promise.reject(new Error('mine')))],
    ['throw', (it) => it.throw(new Error('mine'))],
    ['throw of nothing', (it) => it.throw()],
  ])('%s acts as on an async generator, before or after a read', async (_, end) => {
    async function* model() {
      for (;;) yield 0;
    }
    for (const isStarted of [false, true]) {
      const rng = open();
      const outcomes = [];
      for (const iterator of [rng.reader({ chunkLength: 1 }), model()]) {
        if (isStarted) await iterator.next('ignored');
        outcomes.push(await Promise.allSettled([end(iterator), iterator.next(), end(iterator)]));
      }
      expect(outcomes[0]).toEqual(outcomes[1]);
      expect(rng.uint32()).toBe(
        open()
          .seek(isStarted ? 3 : 1)
          .uint32(),
      );
    }
  });

  test('surplus arguments are refused, yet a wrong close still frees the generator', async () => {
    const rng = open();
    const idle = rng.reader();
    expect(() => idle.toReadableStream({ highWaterMark: 4 })).toThrow(
      failure('TYPE', /Stream\(\)/),
    );
    await expect(idle.next(undefined, 'more')).rejects.toThrow(failure('TYPE', /next\(\)/));
    expect(rng.position).toBe(1n);
    for (const [method, ...args] of [
      ['close', new Error()],
      ['return', 1, {}],
      ['throw', 1, {}],
    ]) {
      const reader = rng.reader();
      await reader.next();
      await expect(reader[method](...args)).rejects.toThrow(failure('TYPE', RegExp(method)));
      expect(() => rng.uint32()).not.toThrow();
    }
  });

  test('once closed it only reports the end, even if it had been aborted', async () => {
    const abort = new AbortController();
    const reader = open().reader({ signal: abort.signal });
    await reader.next();
    abort.abort();
    await reader.return();
    expect(await reader.next()).toEqual({ done: true, value: undefined });
  });

  test('`await using` closes it', async () => {
    const source = 'async (rng) => { await using reader = rng.reader(); await reader.next(); }';
    const use = (0, eval)(transformSync(source, { target: 'es2022' }).code);
    const rng = open();
    await use(rng);
    expect(rng.float()).toBe(open().seek(131_073).float());
  });

  test.each([0, 1])('an abort ends a pipe that is stalled after %i chunks', async (chunks) => {
    const rng = open();
    const abort = new AbortController();
    const options = { type: 'uint32', chunkLength: 5, signal: abort.signal };
    const stalled = new TransformStream({}, { highWaterMark: 0 });
    const reader = rng.reader(options);
    if (chunks > 0) await reader.next();
    const piping = reader.toReadableStream().pipeTo(stalled.writable);
    await sleep(5);
    abort.abort();
    await expect(piping).rejects.toThrow(failure('ABORT_ERR'));
    expect(rng.uint32()).toBe(
      open()
        .seek(1 + 5 * chunks)
        .uint32(),
    );
    expect(getEventListeners(abort.signal, 'abort')).toEqual([]);
  });

  test.each([
    ['float64', undefined],
    ['bytes', undefined],
    ['bytes', 'byob'],
  ])('a stream of %s closes with its last chunk, in mode %s', async (type, mode) => {
    const stream = open().reader({ type, length: 8 }).toReadableStream().getReader({ mode });
    expect((await stream.read(mode && new Uint8Array(8))).value).toHaveLength(8);
    await stream.closed;
  });

  test('every idle stream of a reader ends as the reader does', async () => {
    const closedOf = (reader) => reader.toReadableStream().getReader().closed;
    const reader = open().reader();
    await Promise.all([closedOf(reader), closedOf(reader), reader.close(), closedOf(reader)]);

    const abort = new AbortController();
    const failing = open().reader({ signal: abort.signal });
    const early = [closedOf(failing), closedOf(failing)];
    abort.abort();
    const outcomes = await Promise.allSettled([...early, closedOf(failing), failing.next()]);
    for (const { reason } of outcomes) expect(reason).toEqual(failure('ABORT_ERR'));
  });

  test('a stream gives the last words that it has queued before it fails', async () => {
    const last = () => open().seek(END - 2n);
    const stream = last().reader({ type: 'bytes' }).toReadableStream();
    await sleep(0);
    const first = stream.getReader();
    const dropped = first.read();
    first.releaseLock();
    await expect(dropped).rejects.toThrow(TypeError);
    await sleep(20);
    const second = stream.getReader();
    expectSameBits((await second.read()).value, last().fill(new Uint8Array(8)));
    await expect(second.read()).rejects.toThrow(failure('END_OF_STREAM'));
  });

  test('a BYOB read that the bytes cannot satisfy settles', async () => {
    const bytes = () =>
      open().reader({ type: 'bytes', length: 3 }).toReadableStream().getReader({ mode: 'byob' });
    const { done, value } = await bytes().read(new Uint8Array(8), { min: 8 });
    expect(done).toBe(true);
    expectSameBits(value, firstBytes(3));
    await expect(bytes().read(new Uint32Array(1))).rejects.toThrow(TypeError);
  });

  test('any mix of BYOB and plain reads of a rejecting distribution keeps the position', () => {
    const distribution = integer(0, 9);
    const sizes = fc.array(fc.constantFrom('plain', 1, 4, 999, 1000, 2500), { maxLength: 8 });
    const property = fc.asyncProperty(sizes, async (reads) => {
      const [rng, twin] = [open(), open()];
      const options = { type: 'bytes', distribution, chunkLength: 1000 };
      const stream = rng.reader(options).toReadableStream();
      for (const size of reads) {
        const isPlain = size === 'plain';
        const reader = stream.getReader(isPlain ? {} : { mode: 'byob' });
        const { value } = await reader.read(isPlain ? undefined : new Uint8Array(size));
        reader.releaseLock();
        expectSameBits(value, twin.fill(new Uint8Array(isPlain ? 1000 : size), distribution));
        expect(rng.position).toBe(twin.position);
      }
      await stream.cancel();
    });
    return fc.assert(property, { seed: 5, numRuns: 60, examples: [[[4]]] });
  });
});
