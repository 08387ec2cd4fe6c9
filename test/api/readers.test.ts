import { getEventListeners, once } from 'node:events';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { transformSync } from 'esbuild';
import { createRng, normal } from 'thundering';
import { describe, expect, test } from 'vitest';
import { CPU_BACKENDS, END, expectSameBits, failure } from '../support/common.js';
import { collect } from '../support/chunks.js';

const TYPES = {
  bytes: Uint8Array,
  uint32: Uint32Array,
  int32: Int32Array,
  uint64: BigUint64Array,
  int64: BigInt64Array,
  float32: Float32Array,
  float64: Float64Array,
};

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
    expect(() => idle.toReadableStream({ highWaterMark: 4 })).toThrow(failure('OPTION', /bytes/));
    expect(() => idle.toReadableStream({}, {})).toThrow(failure('TYPE', /Stream\(options\)/));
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
});

test('empty arrays of parameters give a reader of no values', async () => {
  const read = (length) => createRng(1).reader({ distribution: normal([]), length });
  expect(await read(0).next()).toEqual({ done: true, value: undefined });
  expect(() => read(5)).toThrow(/^length must be 0/);
});
