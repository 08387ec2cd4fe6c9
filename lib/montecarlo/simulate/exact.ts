// Arithmetic that loses nothing, and the one rounding at its end.

/** `integer * 2 ** exponent`. Every sum of doubles, or of their squares, is one. */
export type Exact = readonly [integer: bigint, exponent: number];

export const ZERO: Exact = [0n, 0];

/** The place of the last bit of the smallest double. */
export const LEAST_EXPONENT = -1074;

const view = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** From bits, since `**` need not be exact. For an exponent from -1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  view.setUint32(0, (exponent + 1023) << 20);
  view.setUint32(4, 0);
  return view.getFloat64(0);
}

/** An `e` for which a positive `value` is below `2 ** e`: the least, unless `value` is subnormal. */
export function exponentAbove(value: number): number {
  view.setFloat64(0, value);
  return (view.getUint32(0) >>> 20) - 1022;
}

export function add(a: Exact, b: Exact): Exact {
  if (a[0] === 0n) return b;
  if (b[0] === 0n) return a;
  const [low, high] = a[1] <= b[1] ? [a, b] : [b, a];
  return [low[0] + (high[0] << BigInt(high[1] - low[1])), low[1]];
}

function bitLength(whole: bigint): number {
  const digits = whole.toString(16);
  return 4 * (digits.length - 1) + 32 - Math.clz32(parseInt(digits[0], 16));
}

/** The canonical form, whose integer is odd or 0. */
export function normalized([integer, exponent]: Exact): Exact {
  if (integer === 0n) return ZERO;
  const zeros = bitLength(integer & -integer) - 1;
  return [integer >> BigInt(zeros), exponent + zeros];
}

/**
 * The nearest double, with ties to even. `integer` has more bits than a double, and `isInexact`
 * is the sticky bit: the true value is a fraction above `integer`.
 */
function nearest([integer, exponent]: Exact, isInexact: boolean): number {
  const last = Math.max(exponent + bitLength(integer) - 53, LEAST_EXPONENT);
  const dropped = BigInt(last - exponent);
  const kept = integer >> dropped;
  const pastHalf = integer - (kept << dropped) - (1n << (dropped - 1n));
  const goesUp = pastHalf > 0n || (pastHalf === 0n && (isInexact || (kept & 1n) === 1n));
  // In two steps, since 2 ** last may be subnormal.
  return (Number(kept) + Number(goesUp)) * powerOfTwo(last >> 1) * powerOfTwo(last - (last >> 1));
}

/** `value / divisor`, rounded once. Never -0, which JSON cannot hold. */
export function roundedQuotient([integer, exponent]: Exact, divisor: bigint): number {
  if (integer === 0n) return 0;
  if (integer < 0n) return 0 - roundedQuotient([-integer, exponent], divisor);
  const shift = 56 + bitLength(divisor);
  const scaled = integer << BigInt(shift);
  return nearest([scaled / divisor, exponent - shift], scaled % divisor !== 0n);
}

/** By Newton's method, which falls to the floor from any start above it. */
function floorOfRoot(whole: bigint): bigint {
  const half = BigInt(Math.max(0, (bitLength(whole) >> 1) - 50));
  let root = BigInt(Math.ceil(Math.sqrt(Number(whole >> (2n * half)))) + 2) << half;
  for (let next; (next = (root + whole / root) >> 1n) < root;) root = next;
  return root;
}

/** The square root of `value / divisor`, rounded once. `value` is not negative. */
export function roundedRoot([integer, exponent]: Exact, divisor: bigint): number {
  if (integer === 0n) return 0;
  const leastShift = 112 + bitLength(divisor);
  const shift = leastShift + ((exponent - leastShift) & 1);
  const scaled = integer << BigInt(shift);
  const root = floorOfRoot(scaled / divisor);
  return nearest([root, (exponent - shift) / 2], root * root * divisor !== scaled);
}
