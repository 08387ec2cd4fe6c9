import { codeOf, messageOf } from '../../common/errors.js';

const CAUSES: Partial<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large',
  EISDIR: 'it is a folder',
  ENOENT: 'its folder does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of its path is not a folder',
  EROFS: 'the file system is read-only',
};

export function isClosedPipe(error: unknown): boolean {
  return ['EPIPE', 'ECONNRESET'].includes(codeOf(error));
}

/** In the user's terms: Node's own message would name a temporary file. */
export function fileError(verb: 'read' | 'write', name: string, error: unknown): Error {
  const cause = CAUSES[codeOf(error)] ?? messageOf(error);
  return new Error(`cannot ${verb} ${name}: ${cause}`, { cause: error });
}
