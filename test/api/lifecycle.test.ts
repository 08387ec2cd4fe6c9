// Each case runs in a process of its own, where a crash or a hang shows as its exit status.
import { describe, expect, test } from 'vitest';
import { CPU_BACKENDS, HAS_ADDON, vectors } from '../support/common.js';
import { runModule } from '../support/processes.js';

const PRELUDE = `
  const { createRng } = await import(${JSON.stringify(import.meta.resolve('thundering'))});
  const shared = (length) => new Uint32Array(new SharedArrayBuffer(4 * length));
  const turn = () => new Promise(setImmediate);
`;

const inWorker = (source) =>
  `new (await import('node:worker_threads')).Worker(new URL(${JSON.stringify(
    `data:text/javascript,${encodeURIComponent(
      `import { parentPort } from 'node:worker_threads'; ${PRELUDE} ${source}`,
    )}`,
  )}), { execArgv: [] })`;

const KEEP_BUSY = `
  const forever = async (out) => { for (;;) await createRng(1).fillAsync(out, undefined, { threads: 3 }); };
  const read = async () => { for await (const chunk of createRng(2).reader({ threads: 2 })) void chunk; };
  forever(shared(1e7)); forever(new Uint32Array(1e7)); read();
  for (let i = 0; i < 3; i++) await turn();
`;

describe.each(CPU_BACKENDS)('%s', (backend) => {
  function expectPrints(source, expected, status = 0) {
    const env = { THUNDERING_BACKEND: backend, UV_THREADPOOL_SIZE: '1' };
    const result = runModule(PRELUDE + source, { env, flags: ['--expose-gc'] });
    expect(result).toMatchObject({ status, stderr: '', stdout: `${expected}\n` });
  }

  test('a pending fill keeps the process alive, though its array is dropped', () => {
    expectPrints(
      `const rng = createRng(1);
       rng.fillAsync(shared(3e7), undefined, { threads: 2 });
       rng.fillAsync(new Uint32Array(3e7)).then(() => console.log(rng.position));
       for (let i = 0; i < 10; i++) { gc(); await turn(); }`,
      '60000000n',
    );
  });

  test('idle and forgotten readers do not', () => {
    expectPrints(
      `createRng(1).reader();
       globalThis.kept = createRng(2).reader({ threads: 2 });
       await kept.next();
       await createRng(3).reader({ type: 'bytes' }).toReadableStream().getReader().read();
       gc();
       console.log('done');`,
      'done',
    );
  });

  test("a test runner's fake timers hold up no fill", () => {
    expectPrints(
      `globalThis.setImmediate = globalThis.setTimeout = () => {};
       console.log((await createRng(1).fillAsync(new Uint32Array(3e6))).length);`,
      '3000000',
    );
  });

  test('nor do timers that were faked before the import', () => {
    const { stdout } = runModule(
      `import { mock } from 'node:test';
       mock.timers.enable();
       const { createRng } = await import('thundering');
       console.log((await createRng(1).fillAsync(new Uint32Array(3e6))).length);`,
    );
    expect(stdout).toBe('3000000\n');
  });

  test('the process exits in the middle of fills', () => {
    expectPrints(`${KEEP_BUSY} console.log('busy'); process.exit(7);`, 'busy', 7);
  });

  test('Workers are terminated in the middle of fills, or outlived by none', () => {
    expectPrints(
      `const { once } = await import('node:events');
       for (let i = 0; i < 7; i++) {
         const worker = ${inWorker(`${KEEP_BUSY} parentPort.postMessage('busy');`)};
         await once(worker, 'message');
         if (i < 6) await worker.terminate();
       }
       console.log('done');
       process.exit(0);`,
      'done',
    );
  });

  test('several Workers fill at once', () => {
    const job = `
      const out = await createRng(42).fillAsync(shared(4e6), undefined, { threads: 2 });
      const { createHash } = await import('node:crypto');
      parentPort.postMessage(createHash('sha256').update(out.subarray(0, 4096)).digest('hex'));`;
    expectPrints(
      `const { once } = await import('node:events');
       const digests = await Promise.all([1, 2, 3, 4].map(async () => once(${inWorker(job)}, 'message')));
       console.log([...new Set(digests.flat())].join());`,
      vectors.words[0].sha256,
    );
  });

  test("fills need none of libuv's threads", () => {
    // The pool's only thread is kept hashing until the process ends.
    expectPrints(
      `(await import('node:crypto')).pbkdf2('a', 'b', 2e9, 32, 'sha256', () => console.log('hashed'));
       await createRng(1).fillAsync(shared(1e6), undefined, { threads: 2 });
       console.log('filled');
       process.kill(process.pid, 'SIGKILL');`,
      'filled',
      // Windows has no signals, and ends the process with a status.
      process.platform === 'win32' ? 1 : null,
    );
  });

  test('dropped generators, banks and readers are collected', () => {
    expectPrints(
      `const use = async () => {
         const rng = createRng(1), bank = rng.streams({ count: 64 }), out = shared(64e3);
         rng.float();
         await bank.fillAsync(out);
         const reader = rng.reader();
         await reader.next();
         return [rng, bank, reader, out].map((each) => new WeakRef(each));
       };
       const refs = await use();
       const alive = () => refs.filter((ref) => ref.deref()).length;
       for (let i = 0; i < 200 && alive(); i++) { await new Promise((r) => setTimeout(r, 10)); gc(); }
       console.log(alive());`,
      '0',
    );
  });
});

test.runIf(HAS_ADDON && process.platform === 'linux')(
  'the threads of one wide fill end once idle',
  () => {
    const { stdout, stderr } = runModule(`${PRELUDE}
    const { readdirSync } = await import('node:fs');
    const threads = () => readdirSync('/proc/self/task').length;
    const fill = (threads) =>
      createRng({ seed: 1, backend: 'native' }).fill(new Uint32Array(2 ** 24), undefined, { threads });
    const last = fill(1).at(-1);
    const before = threads();
    fill(256);
    const grew = threads() - before > 100;
    while (threads() > before) await new Promise((resolve) => setTimeout(resolve, 50));
    console.log(grew, fill(4).at(-1) === last);
  `);
    expect({ stdout, stderr }).toEqual({ stdout: 'true true\n', stderr: '' });
  },
);
