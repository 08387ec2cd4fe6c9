// A stream's words in plain JavaScript, by the definition in docs/streams.md.

const MULTIPLIER_LOW = 0x4c957f2d;
const MULTIPLIER_HIGH = 0x5851f42d;
const INCREMENT = 109;

/** Writes the first `count` words of stream 0, and to `moved` the state after them, as a key. */
export function writeWords(
  key: ArrayLike<number>,
  out: Uint32Array,
  from: number,
  count: number,
  moved?: Int32Array,
): void {
  let low = key[0],
    high = key[1],
    x = key[4],
    y = key[5],
    z = key[6],
    w = key[7];
  const offsetLow = key[2] >>> 0;
  const offsetHigh = key[3];
  for (let i = from; i < from + count; i++) {
    const leafLow = (low + offsetLow) | 0;
    const leafHigh = (high + offsetHigh + Number(leafLow >>> 0 < offsetLow)) | 0;
    const mixedLow = leafLow ^ ((leafLow >>> 18) | (leafHigh << 14));
    const mixed = (mixedLow >>> 27) | ((leafHigh ^ (leafHigh >>> 18)) << 5);
    const rotation = leafHigh >>> 27;

    const t = x ^ (x << 11);
    x = y;
    y = z;
    z = w;
    w = w ^ (w >>> 19) ^ t ^ (t >>> 8);
    out[i] = ((mixed >>> rotation) | (mixed << -rotation)) ^ w;

    const nextLow = (Math.imul(low, MULTIPLIER_LOW) + INCREMENT) | 0;
    // The product is off by at most 2^10, so rounding recovers its exact high half.
    const carry = (((low >>> 0) * MULTIPLIER_LOW - (nextLow >>> 0)) * 2 ** -32 + 0.5) | 0;
    high = (carry + Math.imul(low, MULTIPLIER_HIGH) + Math.imul(high, MULTIPLIER_LOW)) | 0;
    low = nextLow;
  }
  if (!moved) return;
  moved[0] = low;
  moved[1] = high;
  moved[4] = x;
  moved[5] = y;
  moved[6] = z;
  moved[7] = w;
}
