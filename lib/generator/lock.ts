import { coded } from '../common/errors.js';

/** Sole use of a cursor, from when `acquired` resolves until `release`. */
export interface LockHandle {
  readonly acquired: Promise<unknown>;
  release(): void;
}

/** The lock that async fills and readers hold on a cursor. It is granted in call order. */
export class Lock {
  /** How many hold it or wait for it. */
  users = 0;
  hasReader = false;
  isClosed = false;
  #allReleased: Promise<unknown> = Promise.resolve();

  busyError(): Error {
    const message = this.hasReader
      ? 'a reader holds this generator: close the reader first, or use a clone'
      : 'an async fill is using this generator: await it first, or use a clone';
    return coded('ERR_THUNDERING_BUSY', new Error(message));
  }

  request(user: 'fill' | 'reader'): LockHandle {
    if (this.isClosed) {
      const message = "the bank's state has been set to another count since this reader was made";
      throw coded('ERR_THUNDERING_RANGE', new RangeError(message));
    }
    // A reader may never end, so nothing may queue behind one.
    if (this.hasReader) throw this.busyError();
    this.users++;
    this.hasReader = user === 'reader';
    const acquired = this.#allReleased;
    let markReleased: (earlier: Promise<unknown>) => void;
    this.#allReleased = new Promise((resolve) => (markReleased = resolve));
    return {
      acquired,
      release: () => {
        if (user === 'reader') this.hasReader = false;
        this.users--;
        // A waiter that is aborted must not let later ones pass the holder.
        markReleased(acquired);
      },
    };
  }
}
