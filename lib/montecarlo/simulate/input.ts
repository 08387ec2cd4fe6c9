// The copy of `input` that a model gets, which is the same on the calling thread and on a worker.
import { coded, describe, tagOf, wrongType } from '../../common/errors.js';
import type { Distribution } from '../../distributions/distribution.js';
import { FACTORIES, restoreDistribution } from '../../distributions/every-kind.js';

const MAX_DEPTH = 100;
const MAX_BYTES = 2 ** 30;
/** What a value outside a typed array counts as. */
const BYTES_A_VALUE = 32;

const PLAIN =
  "plain data, a typed array or a distribution (for anything else, use the model's own file)";

type TypedArray = ArrayBufferView & ArrayLike<unknown>;
type Path = (string | number)[];

function nameOf(path: Path): string {
  const step = (key: string | number): string =>
    /^[a-z_$][\w$]*$/i.test(String(key)) ? `.${key}` : `[${describe(key)}]`;
  return `input${path.map(step).join('')}`;
}

function tooLarge(path: Path, limit: string): Error {
  const message = `input is too large at ${nameOf(path.slice(0, 8))}: ${limit}`;
  return coded('ERR_THUNDERING_RANGE', new RangeError(message));
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return byteLength === 0 ? new Uint8Array(0) : new Uint8Array(buffer, byteOffset, byteLength);
}

function copyOfArray(array: TypedArray): TypedArray {
  type Maker = new (buffer: ArrayBuffer) => TypedArray;
  const makers = globalThis as unknown as Record<string, Maker>;
  return new makers[tagOf(array)](bytesOf(array).slice().buffer);
}

/** An object literal of any realm. */
function isPlain(value: object): value is Readonly<Record<string, unknown>> {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return tagOf(value) === 'Object' && !(prototype && Object.getPrototypeOf(prototype));
}

/** A distribution, or a copy of one. Other data may have a `kind` too, and stays data. */
function asDistribution(fields: Readonly<Record<string, unknown>>): object | undefined {
  if (typeof fields.kind !== 'string' || !Object.hasOwn(FACTORIES, fields.kind)) return undefined;
  try {
    return restoreDistribution(fields as Distribution);
  } catch {
    return undefined;
  }
}

function haveSameBytes(a: TypedArray, b: TypedArray): boolean {
  if (a.length !== b.length) return false;
  if (a.length === 0) return true;
  const View = a.byteLength % 4 === 0 ? Int32Array : Uint8Array;
  const [x, y] = [a, b].map(({ buffer }) => new View(buffer as ArrayBuffer));
  for (let i = 0; i < x.length; i++) if (x[i] !== y[i]) return false;
  return true;
}

/** A deeply frozen copy of what a user gave. */
export class Input {
  readonly value: unknown;
  /** Typed arrays cannot be frozen, so each is compared with a second copy that the model never sees. */
  readonly #arrays: { name: string; array: TypedArray; original: TypedArray }[] = [];
  readonly #path: Path = [];
  /** A model may compare parts, so one that is met twice is copied once. Undefined while being copied. */
  readonly #copies = new Map<object, object | undefined>();
  #bytes = 0;

  constructor(given: unknown) {
    this.value = this.#copy(given);
    this.#copies.clear();
  }

  /** The name of a typed array that is no longer as it was. */
  changedArray(): string | undefined {
    return this.#arrays.find(({ array, original }) => !haveSameBytes(array, original))?.name;
  }

  #count(bytes: number): void {
    if ((this.#bytes += bytes) <= MAX_BYTES) return;
    const limit = `it may hold 1 GiB, where a value outside a typed array counts as ${BYTES_A_VALUE} bytes`;
    throw tooLarge(this.#path, limit);
  }

  #copy(value: unknown): unknown {
    const path = this.#path;
    if (typeof value === 'function' || typeof value === 'symbol') {
      throw wrongType(nameOf(path), PLAIN, value);
    }
    if (typeof value === 'string') this.#count(2 * value.length);
    if (typeof value !== 'object' || value === null) return value;
    let copy = this.#copies.get(value);
    if (copy) return copy;
    if (this.#copies.has(value)) {
      const message = `input must not hold itself, but ${nameOf(path)} leads back into it`;
      throw coded('ERR_THUNDERING_TYPE', new TypeError(message));
    }
    this.#copies.set(value, undefined);
    if (ArrayBuffer.isView(value) && 'length' in value) {
      this.#count(value.byteLength);
      const array = (copy = Object.preventExtensions(copyOfArray(value as TypedArray)));
      this.#arrays.push({ name: nameOf(path), array, original: copyOfArray(array) });
    } else {
      if (path.length === MAX_DEPTH) throw tooLarge(path, `it may be ${MAX_DEPTH} levels deep`);
      copy = Object.freeze(Array.isArray(value) ? this.#copyList(value) : this.#copyObject(value));
    }
    this.#copies.set(value, copy);
    return copy;
  }

  #copyAt(key: string | number, value: unknown): unknown {
    this.#path.push(key);
    const copy = this.#copy(value);
    this.#path.pop();
    return copy;
  }

  #copyList(list: readonly unknown[]): unknown[] {
    const { length } = list;
    this.#count(BYTES_A_VALUE * length);
    return Array.from({ length }, (_, i) => this.#copyAt(i, list[i]));
  }

  #copyObject(object: object): object {
    if (!isPlain(object)) {
      const error = wrongType(nameOf(this.#path), PLAIN, object);
      if (tagOf(object) === 'Object') error.message += ' that a class made';
      throw error;
    }
    const distribution = asDistribution(object);
    if (distribution) return distribution;
    const entries = Object.entries(object);
    this.#count(BYTES_A_VALUE * entries.length);
    return Object.fromEntries(entries.map(([key, value]) => [key, this.#copyAt(key, value)]));
  }
}
