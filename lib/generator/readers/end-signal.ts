/**
 * Tells a reader's fills that it has ended. It is as much of an AbortController and its signal as
 * this package uses, since worklets and other bare realms have neither.
 */
export class EndSignal {
  aborted = false;
  /** One is enough, since `onAbort` shares it. */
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
