// The copy of `input` that a model gets, which is the same on the calling thread and on a worker.
import { coded, describe, tagOf, wrongType } from '../../common/errors.js';
import type { Distribution } from '../../distributions/distribution.js';
import { FACTORIES, restoreDistribution } from '../../distributions/every-kind.js';

const MAX_DEPTH = 100;
const MAX_BYTES = 2 ** 30;
/** What a value outside a typed array counts as. */
const BYTES_PER_VALUE = 32;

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
  const { buffer } = bytesOf(array).slice();
  return isBuffer(array) ? Buffer.from(buffer) : new makers[tagOf(array)](buffer);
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

/** Node's Buffer, whose `includes`, `slice` and `toString` differ from a Uint8Array's. */
function isBuffer(value: unknown): boolean {
  return typeof Buffer === 'function' && Buffer.isBuffer(value);
}

/** An input as a worker gets it. A structured clone keeps identity, but not these parts' prototypes. */
export interface InputMessage {
  readonly value: unknown;
  readonly buffers: readonly object[];
  readonly prototypeless: readonly object[];
}

/** A deeply frozen copy of what a user gave. */
export class Input {
  readonly value: unknown;
  /** The same, but a distribution shares no part with the rest, as stored digests assume. */
  readonly digested: unknown;
  readonly #copy: DeepCopy;

  constructor(given: unknown) {
    const copy = new DeepCopy(given, new Set());
    // Restoring a distribution copies its arrays, so one that shares an array stays plain data.
    const sharing = copy.sharingDistributions();
    this.#copy = sharing.size > 0 ? new DeepCopy(given, sharing) : copy;
    this.value = this.#copy.value;
    this.digested = copy.value;
    this.#copy.forgetOriginals();
  }

  static fromMessage({ value, buffers, prototypeless }: InputMessage): Input {
    for (const part of buffers) Object.setPrototypeOf(part, Buffer.prototype as object);
    for (const part of prototypeless) Object.setPrototypeOf(part, null);
    return new Input(value);
  }

  toMessage(): InputMessage {
    const { value, arrays, prototypeless } = this.#copy;
    // These come before any bigint in the value, after which Bun 1.3 garbles repeated objects.
    return { buffers: arrays.map(({ array }) => array).filter(isBuffer), prototypeless, value };
  }

  /** The name of a typed array that is no longer as it was. */
  changedArray(): string | undefined {
    return this.#copy.arrays.find(({ array, original }) => !haveSameBytes(array, original))?.name;
  }
}

class DeepCopy {
  readonly value: unknown;
  /** Typed arrays cannot be frozen, so each is compared with a second copy that the model never sees. */
  readonly arrays: { name: string; array: TypedArray; original: TypedArray }[] = [];
  readonly prototypeless: object[] = [];
  readonly #path: Path = [];
  /** A model may compare parts, so one that is met twice is copied once. Undefined while being copied. */
  readonly #copies = new Map<object, object | undefined>();
  readonly #distributions: object[] = [];
  readonly #keptAsData: ReadonlySet<object>;
  #bytes = 0;

  constructor(given: unknown, keptAsData: ReadonlySet<object>) {
    this.#keptAsData = keptAsData;
    this.value = this.#copy(given);
  }

  /** The given distributions with an array that the input also holds outside them. */
  sharingDistributions(): Set<object> {
    const holdsShared = (whole: object): boolean =>
      !ArrayBuffer.isView(whole) &&
      Object.values(whole).some(
        (part: unknown) =>
          typeof part === 'object' &&
          part !== null &&
          (this.#copies.has(part) || holdsShared(part)),
      );
    return new Set(this.#distributions.filter(holdsShared));
  }

  forgetOriginals(): void {
    this.#copies.clear();
  }

  #count(bytes: number): void {
    if ((this.#bytes += bytes) <= MAX_BYTES) return;
    const limit = `it may hold 1 GiB, where a value outside a typed array counts as ${BYTES_PER_VALUE} bytes`;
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
      this.arrays.push({ name: nameOf(path), array, original: copyOfArray(array) });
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
    this.#count(BYTES_PER_VALUE * length);
    return Array.from({ length }, (_, i) => this.#copyAt(i, list[i]));
  }

  #copyObject(object: object): object {
    if (!isPlain(object)) {
      const error = wrongType(nameOf(this.#path), PLAIN, object);
      if (tagOf(object) === 'Object') error.message += ' that a class made';
      throw error;
    }
    const distribution = this.#keptAsData.has(object) ? undefined : asDistribution(object);
    if (distribution) {
      this.#distributions.push(object);
      return distribution;
    }
    const entries = Object.entries(object);
    this.#count(BYTES_PER_VALUE * entries.length);
    const copy = Object.fromEntries(entries.map(([key, value]) => [key, this.#copyAt(key, value)]));
    if (Object.getPrototypeOf(object) === null)
      this.prototypeless.push(Object.setPrototypeOf(copy, null) as object);
    return copy;
  }
}
