import { checkAttached } from './checks.js';
import { detached, tagOf, wrongType } from './errors.js';

/** Every array that can be filled. */
export type FillableArray =
  | Uint8Array
  | Uint8ClampedArray
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | BigUint64Array
  | BigInt64Array
  | Float64Array;

export interface ArrayType {
  /** The value of its `Element` in native/core/element.h. */
  readonly code: number;
  readonly name: string;
  readonly bytes: number;
  readonly over: (buffer: ArrayBufferLike, byteOffset?: number, length?: number) => FillableArray;
}

interface ArrayClass {
  new (buffer: ArrayBuffer, byteOffset?: number, length?: number): FillableArray;
  readonly BYTES_PER_ELEMENT: number;
}

function arrayType(code: number, arrayClass: ArrayClass): ArrayType {
  return {
    code,
    name: arrayClass.name,
    bytes: arrayClass.BYTES_PER_ELEMENT,
    over: (buffer, byteOffset, length) => new arrayClass(buffer as ArrayBuffer, byteOffset, length),
  };
}

export const ARRAY_TYPES = {
  uint8: arrayType(0, Uint8Array),
  int8: arrayType(1, Int8Array),
  uint16: arrayType(2, Uint16Array),
  int16: arrayType(3, Int16Array),
  uint32: arrayType(4, Uint32Array),
  int32: arrayType(5, Int32Array),
  float32: arrayType(6, Float32Array),
  uint64: arrayType(7, BigUint64Array),
  int64: arrayType(8, BigInt64Array),
  float64: arrayType(9, Float64Array),
} as const;

// By name, since under Jest and in frames an array is no instance of our realm's classes.
const TYPES_BY_NAME = new Map(Object.values(ARRAY_TYPES).map((type) => [type.name, type]));
TYPES_BY_NAME.set('Uint8ClampedArray', ARRAY_TYPES.uint8);

let lastType = ARRAY_TYPES.float64;

function checkNewArray(name: string, view: FillableArray, tag = ''): ArrayType {
  const type = TYPES_BY_NAME.get(tag);
  if (!type) {
    const expected =
      tag === 'Float16Array'
        ? 'a Float32Array, as there are no 16-bit floats'
        : 'a typed array, such as a Float64Array';
    throw wrongType(name, expected, view);
  }
  checkAttached(name, view);
  return (lastType = type);
}

/** Checks that `array` is a typed array that still has its memory, and gives its type. */
export function checkArray(name: string, array: unknown): ArrayType {
  const view = array as FillableArray;
  const tag = ArrayBuffer.isView(array) ? view[Symbol.toStringTag] : undefined;
  // The last type is cached, since a lookup takes as long as a small fill. It is read first, as a
  // subclass's `length` getter could call this again.
  const type = lastType;
  return tag === type.name && view.length > 0 ? type : checkNewArray(name, view, tag);
}

export function isShared(array: FillableArray): boolean {
  return tagOf(array.buffer) === 'SharedArrayBuffer';
}

/** For after an `await`, when other code has had the chance to take the array's memory. */
export function checkStillHolds(out: FillableArray, length: number): void {
  if (out.length < length) throw detached('out');
}

/** Copies the first `count` values of `from`, whose type `to` can hold, to `to[at]` onward. */
export function copyValues(
  from: FillableArray,
  count: number,
  to: FillableArray,
  at: number,
): void {
  // A subclass, such as a matrix, may have a `set` that means something else.
  Uint8Array.prototype.set.call(to, from.subarray(0, count) as Uint8Array, at);
}
