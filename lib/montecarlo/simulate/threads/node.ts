// Runs a module on workers. Each job starts its own, so that it runs the code as it is now.
import type { Worker } from 'node:worker_threads';
import { installedFolder } from '../../../platform/load-addon.js';
import packedWorker from '#packed-worker';
import { codeOf, messageOf, outOfRange, unsupported } from '../../../common/errors.js';
import { digestOfCode } from '../digests.js';
import type { Context, ModelSource } from '../executor.js';
import { modelError } from '../model-errors.js';
import { ANCESTORS, type WorkerData } from './messages.js';
import { printToProcess } from './printing.js';
import { WorkerExecutor } from './worker-executor.js';

const MAX_FILE_BYTES = 2 ** 28;

const sharedCounter = (value: number): Int32Array =>
  new Int32Array(new SharedArrayBuffer(4)).fill(value);

function urlOf(model: string | URL): URL {
  const isPath = typeof model === 'string' && !/^(file:|data:|\w{2,}:\/\/)/i.test(model);
  if (isPath) return process.getBuiltinModule('node:url').pathToFileURL(model);
  const text = String(model);
  if (/^file:/i.test(text) && URL.canParse(text)) return new URL(text);
  throw outOfRange('model', 'a path or a file: URL', text);
}

function digestOfFile(file: string): string {
  const { readFileSync, statSync } = process.getBuiltinModule('node:fs');
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > MAX_FILE_BYTES) throw new Error('it is larger than 256 MiB');
    return digestOfCode(readFileSync(file));
  } catch (cause) {
    const reason = codeOf(cause) === 'ENOENT' ? 'there is no such file' : messageOf(cause);
    throw modelError(`cannot load the model ${file}: ${reason}`, { cause });
  }
}

/**
 * Code that runs as a script or as a module. The installed
 * package is the one that a model imports, and has the addon. A bundle far from it has a copy.
 */
function workerSource(): string {
  const { existsSync } = process.getBuiltinModule('node:fs');
  const folder = installedFolder();
  const file = `${folder ?? ''}dist/node/simulate-worker.js`;
  if (folder !== undefined && existsSync(file)) {
    return `import(${JSON.stringify(process.getBuiltinModule('node:url').pathToFileURL(file).href)})`;
  }
  const { inflateRawSync } = process.getBuiltinModule('node:zlib');
  return inflateRawSync(Buffer.from(packedWorker, 'base64')).toString();
}

function startWorker(source: string, workerData: WorkerData): Worker {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  // Node applies --import only to a worker that starts from a URL.
  if ('bun' in process.versions || 'deno' in process.versions)
    return new Worker(source, { eval: true, workerData });
  // The name keeps the whole URL out of stack traces.
  const named = encodeURIComponent(`${source}\n//# sourceURL=thundering-simulate-worker.js`);
  return new Worker(new URL(`data:text/javascript,${named}`), { workerData });
}

export function openModule(model: string | URL): ModelSource {
  const url = urlOf(model);
  const file = process.getBuiltinModule('node:url').fileURLToPath(url);
  const digest = digestOfFile(file);
  const outer = (Reflect.get(globalThis, ANCESTORS) ?? []) as string[];
  if (outer.includes(file)) {
    throw modelError(
      `${file} calls simulate on itself, so each worker would start more: make the call from ` +
        'another file, or only if isMainThread',
    );
  }

  function checkUnchanged(): void {
    if (digestOfFile(file) !== digest) throw modelError(`${file} was edited as it was loading`);
  }

  function open(context: Context): WorkerExecutor[] {
    const { root, backendOptions, input, keepsRows, threads, print = printToProcess } = context;
    const { min, max, onRun } = context.commonTrials;
    const source = workerSource();
    const executors: WorkerExecutor[] = [];
    try {
      while (executors.length < threads) {
        const data: WorkerData = {
          url: url.href,
          file,
          ancestors: [...outer, file],
          rngOptions: { key: root.key, ...backendOptions },
          input: input.toMessage(),
          keepsRows,
          commonTrials: { min, max },
          unstarted: sharedCounter(0),
          unwritten: sharedCounter(0),
          commonTrial: sharedCounter(-1),
        };
        const listeners = { print, onLoaded: checkUnchanged, onCommonTrials: onRun };
        executors.push(new WorkerExecutor(startWorker(source, data), data, listeners));
      }
    } catch (error) {
      // Fewer threads give the same answer.
      if (executors.length === 0) throw unsupported(`cannot start a worker: ${messageOf(error)}`);
    }
    return executors;
  }

  return { digest, open };
}
