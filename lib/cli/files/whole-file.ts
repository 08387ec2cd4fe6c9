import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { codeOf, messageOf } from '../../common/errors.js';
import { warn } from '../command.js';
import { forgetDraft, watchDraft } from './drafts.js';
import { fileError } from './file-errors.js';
import { finalTarget, IS_WINDOWS } from './paths.js';

/** On Windows and its shares, a virus scanner or an indexer may hold a file for a moment. */
const IN_USE = ['EBUSY', 'EPERM', 'EACCES'];
const RETRY_MILLISECONDS = [10, 20, 50, 100, 200, 400, 600, 600];

function withRetries(action: () => void): void {
  for (const pause of RETRY_MILLISECONDS) {
    try {
      action();
      return;
    } catch (error) {
      if (!IN_USE.includes(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  action();
}

/** A file that appears whole or not at all: it is written beside its target, then renamed. */
export class WholeFile {
  readonly descriptor: number;
  readonly #name: string;
  readonly target: string;
  readonly #draft: string;
  readonly #oldMode: number | undefined;
  #isOpen = true;

  constructor(name: string) {
    this.#name = name;
    watchDraft(this);
    try {
      this.target = finalTarget(name);
      const old = fs.statSync(this.target, { throwIfNoEntry: false });
      // A rename would replace even a read-only file.
      const tryOpening = (): void => {
        fs.closeSync(fs.openSync(this.target, 'r+'));
      };
      if (old && IS_WINDOWS) withRetries(tryOpening);
      else if (old) tryOpening();
      this.#oldMode = old?.mode;
      this.#draft = join(dirname(this.target), `.thundering-${crypto.randomUUID()}.tmp`);
      this.descriptor = fs.openSync(this.#draft, 'wx', old?.mode);
    } catch (error) {
      forgetDraft(this);
      throw fileError('write', name, error);
    }
  }

  /** Gets the bytes onto the disk, which is where a lack of room may first show. */
  async flush(): Promise<void> {
    try {
      // The umask may have taken bits from the mode that the draft was made with.
      if (this.#oldMode !== undefined) fs.fchmodSync(this.descriptor, this.#oldMode & 0o777);
      await promisify(fs.fsync)(this.descriptor);
      this.#close();
    } catch (error) {
      throw fileError('write', this.#name, error);
    }
  }

  /** Synchronous, so that no signal handler can run between the renames of two files. */
  publish(): void {
    try {
      withRetries(() => {
        fs.renameSync(this.#draft, this.target);
      });
    } catch (error) {
      throw fileError('write', this.#name, error);
    }
  }

  /** Removes the draft, unless it was published. */
  discard(): void {
    try {
      this.#close();
      fs.rmSync(this.#draft, { force: true });
    } catch (error) {
      // It must not hide why the run ended.
      warn(`${this.#draft} is left behind: ${messageOf(error)}`);
    }
    forgetDraft(this);
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    fs.closeSync(this.descriptor);
  }
}
