import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { codeOf } from '../../common/errors.js';
import { descriptorAt, namesDescriptor } from './descriptors.js';
import { fileError, isClosedPipe } from './file-errors.js';
import { checkFileName, finalTarget, namesFolder, windowsDevice } from './paths.js';
import { WholeFile } from './whole-file.js';

type Data = string | Uint8Array;

export interface Output {
  /** What messages call it. */
  readonly name: string;
  readonly descriptor: number;
  readonly isTerminal: boolean;
  /** Set if the data goes to a regular file that is named. */
  readonly file: WholeFile | undefined;
  /** False if nobody reads it any more. `data` may be reused once this settles. */
  write(data: Data): Promise<boolean>;
}

export const STDOUT = 1;

async function writeAll(descriptor: number, data: Data): Promise<void> {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length;) {
    try {
      done += (await promisify(fs.write)(descriptor, bytes, done)).bytesWritten;
    } catch (error) {
      // A full pipe, which whoever opened it set not to block.
      if (codeOf(error) !== 'EAGAIN') throw error;
      await sleep(1);
    }
  }
}

const writeToStdout = promisify((data: Data, done: (error?: Error | null) => void) => {
  process.stdout.write(data, done);
});

function outputTo(name: string, descriptor: number): Output {
  // For a file, process.stdout would not notice a write that a full disk cut short.
  const isStream = descriptor === STDOUT && !fs.fstatSync(STDOUT).isFile();
  return {
    name,
    descriptor,
    isTerminal: isatty(descriptor),
    file: undefined,
    async write(data) {
      try {
        await (isStream ? writeToStdout(data) : writeAll(descriptor, data));
        return true;
      } catch (error) {
        if (isClosedPipe(error)) return false;
        throw fileError('write', name, error);
      }
    },
  };
}

export function openWholeFile(path: string): Output & { readonly file: WholeFile } {
  const file = new WholeFile(path);
  return { ...outputTo(path, file.descriptor), file };
}

/** With no path, or '-', the output is stdout. */
export function openOutput(path = '-'): Output {
  if (path === '-' || path === '/dev/stdout') return outputTo('the output', STDOUT);
  try {
    // A device or a named pipe must be written to, not replaced.
    const device = windowsDevice(path);
    if (device) return outputTo(path, fs.openSync(device, 'w'));
    checkFileName(path);
    const target = finalTarget(path);
    if (namesDescriptor(target)) return outputTo(path, descriptorAt(target));
    const isSpecial = fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false;
    if (isSpecial || namesFolder(path)) return outputTo(path, fs.openSync(path, 'w'));
  } catch (error) {
    throw fileError('write', path, error);
  }
  return openWholeFile(path);
}
