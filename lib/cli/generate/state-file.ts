import { readFileSync, statSync } from 'node:fs';
import { messageOf } from '../../common/errors.js';
import { restoreBank, restoreRng, type BackendOptions, type Bank, type Rng } from '../../index.js';
import { MAX_STATE_LENGTH } from '../../generator/saved-state.js';
import { fileError } from './file-errors.js';
import { jsonDamage } from './json-damage.js';
import { checkFileName, windowsDevice } from './paths.js';

/** Windows editors and PowerShell re-save text as UTF-16, with or without a BOM. */
function decode(bytes: Uint8Array): string {
  const isLittle = bytes[0] === 0xff || bytes[1] === 0;
  const isBig = bytes[0] === 0xfe || bytes[0] === 0;
  if (!isLittle && !isBig) return new TextDecoder().decode(bytes);
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (isBig ? units.swap16() : units).toString('utf16le');
}

function readText(path: string): string | undefined {
  try {
    if (windowsDevice(path)) throw new Error('it is not a regular file');
    checkFileName(path);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > MAX_STATE_LENGTH) {
      throw new Error(`a state has at most ${MAX_STATE_LENGTH} bytes, but it has ${stats.size}`);
    }
    return decode(readFileSync(path)).replace(/^\uFEFF/, '');
  } catch (error) {
    throw fileError('read', path, error);
  }
}

function checkIsJson(text: string): void {
  try {
    JSON.parse(text);
  } catch (error) {
    throw new Error(`cannot restore the saved state: ${jsonDamage(text, error)}`, { cause: error });
  }
}

/** The generator or bank saved at `path`, if there is such a file. */
export function readState(path: string, options: BackendOptions): Rng | Bank | undefined {
  const text = readText(path);
  if (text === undefined) return undefined;
  try {
    checkIsJson(text);
    return (/"thundering-bank\\?\//.test(text) ? restoreBank : restoreRng)(text, options);
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`, { cause: error });
  }
}
