import { verbose } from './verbose.js';

/** The `code` of every error that this package throws. */
export type ErrorCode =
  | 'ABORT_ERR'
  | 'ERR_THUNDERING_BACKEND'
  | 'ERR_THUNDERING_BUSY'
  | 'ERR_THUNDERING_DETACHED'
  | 'ERR_THUNDERING_END_OF_STREAM'
  | 'ERR_THUNDERING_MODEL'
  | 'ERR_THUNDERING_NESTED_STREAM'
  | 'ERR_THUNDERING_OPTION'
  | 'ERR_THUNDERING_RANGE'
  | 'ERR_THUNDERING_SAVED_STATE'
  | 'ERR_THUNDERING_TYPE'
  | 'ERR_THUNDERING_UNSUPPORTED';

export type CodedError = Error & { code: ErrorCode };

export function coded(code: ErrorCode, error: Error): CodedError {
  return Object.assign(error, { code });
}

/** Such as `Uint8Array` or `Object`, for values from any realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A value as a message shows it: short, and without running any of its code. */
export function describe(value: unknown): string {
  const clipped = (text: string): string => (text.length > 70 ? `${text.slice(0, 70)}…` : text);
  if (typeof value === 'string') return JSON.stringify(clipped(value));
  if (typeof value === 'bigint') return `${clipped(String(value))}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return `${/^[AEIO]/.test(tagOf(value)) ? 'an' : 'a'} ${tagOf(value)}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of our errors and Node's; empty for others. */
export function codeOf(error: unknown): string {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : '';
}

/** What an argument must be. Lite leaves out a long one. */
export type Expected = string | undefined;

export function advised(message: string, advice: string | undefined): string {
  return advice ? `${message}: ${advice}` : message;
}

export function mustBe(name: string, expected: Expected, value: unknown): string {
  return `${name} ${expected ? `must be ${expected}, but got` : 'cannot be'} ${describe(value)}`;
}

/** The parts of each argument error's message, so that `atEntry` can add an index to it. */
const messageParts = /* @__PURE__ */ new WeakMap<object, Parameters<typeof mustBe>>();

/** A check may lie a dozen calls deep, and V8 records ten, so the user's own line would be left out. */
function withLongerStack(Kind: ErrorConstructor, message: string): Error {
  const limit: unknown = Error.stackTraceLimit;
  // Not `=`, which throws if `Error` is frozen.
  const isRaised = typeof limit === 'number' && Reflect.set(Error, 'stackTraceLimit', 2 * limit);
  const error = new Kind(message);
  if (isRaised) Error.stackTraceLimit = limit;
  return error;
}

function argumentError(
  code: ErrorCode,
  Kind: ErrorConstructor,
  ...parts: Parameters<typeof mustBe>
): CodedError {
  if (globalThis.THUNDERING_IS_LITE) return coded(code, new Kind(mustBe(...parts)));
  const error = coded(code, withLongerStack(Kind, mustBe(...parts)));
  messageParts.set(error, parts);
  return error;
}

export function wrongType(name: string, expected: Expected, value: unknown): CodedError {
  return argumentError('ERR_THUNDERING_TYPE', TypeError, name, expected, value);
}

export function outOfRange(name: string, expected: Expected, value: unknown): CodedError {
  return argumentError('ERR_THUNDERING_RANGE', RangeError, name, expected, value);
}

/** Rewrites an argument error to name entry `index`. `lists` and `numbers` name the arguments of each type. */
export function atEntry(
  error: unknown,
  index: number,
  lists: readonly string[],
  numbers: readonly string[] = [],
): unknown {
  const [name, expected, value] = messageParts.get(error as object) ?? [];
  // A plain number that fails at the very first entry is probably wrong whatever the arrays hold.
  if (name === undefined || (index === 0 && numbers.includes(name))) return error;
  const message = lists.includes(name)
    ? mustBe(`${name}[${index}]`, expected, value)
    : `${mustBe(name, expected, value)} at index ${index}`;
  return coded(
    (error as CodedError).code,
    new (error instanceof TypeError ? TypeError : RangeError)(message),
  );
}

/** A TypeError if `value` is no number at all, else a RangeError. */
export function badNumber(name: string, expected: Expected, value: unknown): CodedError {
  if (typeof value === 'number') return outOfRange(name, expected, value);
  return wrongType(
    name,
    expected && expected !== 'a finite number' ? `a number (${expected})` : expected,
    value,
  );
}

export function badOption(message: string): CodedError {
  return coded('ERR_THUNDERING_OPTION', new TypeError(message));
}

/** The runtime lacks something that the call needs. */
export function unsupported(message: string): CodedError {
  return coded('ERR_THUNDERING_UNSUPPORTED', new Error(message));
}

export function detached(name: string): CodedError {
  const message = advised(
    `${name} has lost its memory`,
    verbose('its buffer was transferred or shrunk'),
  );
  return coded('ERR_THUNDERING_DETACHED', new TypeError(message));
}

export function endOfStream(): CodedError {
  const message = advised(
    'a stream ends at position 2^64',
    verbose('the draw needs more words than are left'),
  );
  return coded('ERR_THUNDERING_END_OF_STREAM', new RangeError(message));
}

/** Shaped like Node's own AbortError, with the signal's reason as its cause. */
export function aborted(signal: AbortSignal | undefined): CodedError {
  const error = new Error('the operation was aborted', { cause: signal?.reason });
  return coded('ABORT_ERR', Object.assign(error, { name: 'AbortError' }));
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw aborted(signal);
}

/** The callbacks that wait for one signal. */
interface Waiters {
  readonly callbacks: Set<() => void>;
  readonly callAll: () => void;
}

const waitersOf = /* @__PURE__ */ new WeakMap<AbortSignal, Waiters>();

/**
 * Calls `callback` when `signal` aborts, unless it already has. Gives a function that cancels this.
 * Use it in place of addEventListener: all callers share one listener, since Node warns of a signal
 * that has more than ten.
 */
export function onAbort(signal: AbortSignal | undefined, callback: () => void): () => void {
  if (!signal) return () => undefined;
  let waiters = waitersOf.get(signal);
  if (!waiters) {
    const callbacks = new Set<() => void>();
    const callAll = (): void => {
      for (const each of callbacks) each();
    };
    waitersOf.set(signal, (waiters = { callbacks, callAll }));
  }
  const { callbacks, callAll } = waiters;
  if (callbacks.size === 0) signal.addEventListener('abort', callAll);
  // A new function each time, so that the Set can hold one callback twice.
  const entry = (): void => {
    cancel();
    callback();
  };
  const cancel = (): void => {
    if (callbacks.delete(entry) && callbacks.size === 0) {
      signal.removeEventListener('abort', callAll);
    }
  };
  callbacks.add(entry);
  return cancel;
}

/** Awaits `promise`, but rejects as soon as `signal` aborts. */
export function unlessAborted<Value>(
  promise: Promise<Value>,
  signal: AbortSignal | undefined,
): Promise<Value> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      reject(aborted(signal));
    };
    if (signal.aborted) giveUp();
    void promise.then(resolve, reject).finally(onAbort(signal, giveUp));
  });
}
