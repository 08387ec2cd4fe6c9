import { aborted, onAbort, throwIfAborted } from '../../common/errors.js';

/**
 * A node of a circular linked list, whose head is a node too. Not a Set, in which V8 takes ever
 * longer to find the first entry as entries leave.
 */
class Waiter {
  previous: Waiter = this;
  next: Waiter = this;
  wake: (() => void) | undefined;

  appendTo(head: Waiter): void {
    this.previous = head.previous;
    this.next = head;
    head.previous.next = this;
    head.previous = this;
  }

  remove(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
  }
}

/**
 * A fair counting semaphore. Short jobs wait in one queue and pieces of long ones in another. The
 * queues are served alternately, so that neither kind can starve the other.
 */
export class Semaphore {
  readonly #short = new Waiter();
  readonly #long = new Waiter();
  #wasShortLast = false;
  #permits: number;

  constructor(permits: number) {
    this.#permits = permits;
  }

  get hasWaiters(): boolean {
    return this.#short.next !== this.#short || this.#long.next !== this.#long;
  }

  tryAcquire(): boolean {
    if (this.#permits === 0) return false;
    this.#permits--;
    return true;
  }

  /** Returns a promise only if the caller must wait. It rejects as soon as `signal` aborts. */
  acquire(signal: AbortSignal | undefined, isShort = false): Promise<void> | undefined {
    throwIfAborted(signal);
    if (this.tryAcquire()) return undefined;
    return new Promise((resolve, reject) => {
      const waiter = new Waiter();
      const stopListening = onAbort(signal, () => {
        waiter.remove();
        reject(aborted(signal));
      });
      waiter.wake = () => {
        waiter.remove();
        resolve();
        stopListening();
      };
      waiter.appendTo(isShort ? this.#short : this.#long);
    });
  }

  release(): void {
    const [short, long] = [this.#short.next.wake, this.#long.next.wake];
    const wake = this.#wasShortLast ? (long ?? short) : (short ?? long);
    this.#wasShortLast = wake !== long;
    if (wake) wake();
    else this.#permits++;
  }

  /** Holds a permit while `work` runs. */
  async run<Result>(
    signal: AbortSignal | undefined,
    work: () => Promise<Result>,
    isShort = false,
  ): Promise<Result> {
    const waiting = this.acquire(signal, isShort);
    if (waiting) await waiting;
    try {
      return await work();
    } finally {
      this.release();
    }
  }
}
