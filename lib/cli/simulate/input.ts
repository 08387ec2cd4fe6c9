import { createReadStream } from 'node:fs';
import { codeOf, describe, messageOf } from '../../common/errors.js';
import { isNotUtf8, UsageError, type Given } from '../command.js';
import { decode } from '../files/decode.js';
import { fileError } from '../files/file-errors.js';

const MAX_BYTES = 2 ** 28;

export const INPUT_FLAGS = {
  input: {
    value: 'JSON',
    about: 'The model\'s second argument. {"kind":"normal","mean":0,"sd":1} is a distribution',
  },
  'input-file': { value: 'FILE', about: 'The same, from a file, or from stdin if it is -' },
} as const;

async function readBytes(path: string): Promise<Buffer> {
  const stream: AsyncIterable<Buffer> = path === '-' ? process.stdin : createReadStream(path);
  const chunks = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > MAX_BYTES) throw new Error('it is larger than 256 MiB');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readText(path: string): Promise<string> {
  try {
    return decode(await readBytes(path), true);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw fileError('read', path, error);
    throw new Error(`cannot read ${path}: there is no such file`, { cause: error });
  }
}

export async function readInput(given: Given<typeof INPUT_FLAGS>): Promise<unknown> {
  const { input, 'input-file': path } = given;
  if (input !== undefined && path !== undefined) {
    throw new UsageError('give --input or --input-file, not both');
  }
  if (input !== undefined && isNotUtf8(input)) {
    throw new UsageError(`--input is ${describe(input)}, which is not UTF-8: use \\u escapes`);
  }
  const text = path === undefined ? input : await readText(path);
  if (text === undefined) return undefined;
  try {
    return JSON.parse(text);
  } catch (cause) {
    if (path !== undefined) throw fileError('read', path, cause);
    const advice = /^[[{]/.test(text) ? messageOf(cause) : 'for a file, use --input-file';
    throw new UsageError(`--input must be JSON, but got ${describe(text)}: ${advice}`);
  }
}
