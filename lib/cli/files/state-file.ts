import { readFileSync, statSync } from 'node:fs';
import { messageOf } from '../../common/errors.js';
import { UsageError } from '../command.js';
import { decode } from './decode.js';
import { namesDescriptor } from './descriptors.js';
import { fileError } from './file-errors.js';
import { lock } from './lock.js';
import { openWholeFile, type Output } from './output.js';
import { checkFileName, finalTarget, isSameFile, namesFolder, windowsDevice } from './paths.js';

function targetOf(path: string): string {
  try {
    if (windowsDevice(path) || namesFolder(path)) throw new Error('it is not a regular file');
    checkFileName(path);
    const target = finalTarget(path);
    if (namesDescriptor(target)) throw new Error('a state needs the name of a file');
    return target;
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** The JSON file of `--state`. From `open` to `close`, other runs on this machine wait for it. */
export class StateFile {
  readonly close: () => void;
  readonly name: string;
  readonly #target: string;
  readonly #maxBytes: number;
  /** What this run last read or saved. Undefined if there was no file. */
  #text: string | undefined;

  private constructor(name: string, target: string, maxBytes: number, unlock: () => void) {
    this.name = name;
    this.#target = target;
    this.#maxBytes = maxBytes;
    this.close = unlock;
    this.#text = this.#read();
  }

  static async open(name: string, maxBytes: number): Promise<StateFile> {
    const target = targetOf(name);
    const unlock = await lock(target, name);
    try {
      return new StateFile(name, target, maxBytes, unlock);
    } catch (error) {
      unlock();
      throw error;
    }
  }

  /** What `revive` makes of the file's JSON, if there is a file. Its errors get the file's name. */
  restore<State>(revive: (json: string) => State): State | undefined {
    if (this.#text === undefined) return undefined;
    try {
      return revive(this.#text);
    } catch (error) {
      throw new Error(`${this.name}: ${messageOf(error)}`, { cause: error });
    }
  }

  /** So that a state which cannot be saved stops the job before it starts. */
  checkCanSave(output: Output): void {
    if (isSameFile(this.#target, output.file?.target ?? output.descriptor)) {
      throw new UsageError('--state and the output must be different files, but they are one');
    }
    openWholeFile(this.name).file.discard();
  }

  /** Replaces the file, whole or not at all. `first` runs just before, with no signal between. */
  async save(json: string, first?: () => void): Promise<void> {
    const text = `${json}\n`;
    const draft = openWholeFile(this.name);
    try {
      await draft.write(text);
      await draft.file.flush();
      // The lock does not reach another machine or container that shares the folder.
      if (this.#read() !== this.#text) throw new StateChangedError(this.name);
      first?.();
      draft.file.publish();
      this.#text = text;
    } finally {
      draft.file.discard();
    }
  }

  #read(): string | undefined {
    try {
      const stats = statSync(this.#target, { throwIfNoEntry: false });
      if (!stats) return undefined;
      if (!stats.isFile()) throw new Error('it is not a regular file');
      if (stats.size > this.#maxBytes) {
        throw new Error(`a state has at most ${this.#maxBytes} bytes, but it has ${stats.size}`);
      }
      return decode(readFileSync(this.#target));
    } catch (error) {
      throw fileError('read', this.name, error);
    }
  }
}

export class StateChangedError extends Error {
  constructor(name: string) {
    super(`another program changed ${name} during this run, so both may have the same values`);
  }
}
