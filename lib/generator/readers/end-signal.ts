/**
 * Tells a reader's fills that it has ended. A minimal AbortController and AbortSignal in one, since
 * worklets and other bare realms have neither.
 */
export class EndSignal {
  aborted = false;
  /** `onAbort` adds only one listener to a signal, however many callbacks wait. */
  #listener: (() => void) | undefined;

  get signal(): AbortSignal {
    return this as unknown as AbortSignal;
  }

  abort(): void {
    this.aborted = true;
    this.#listener?.();
  }

  addEventListener(_type: 'abort', listener: () => void): void {
    this.#listener = listener;
  }

  removeEventListener(): void {
    this.#listener = undefined;
  }
}
