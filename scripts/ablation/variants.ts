// The generator with parts left out or changed. docs/streams.md defines the parts.
import type { Rng } from '../../lib/index.js';
import type { Source } from '../../lib/cli/quality/source.js';

export interface Variant {
  readonly title: string;
  /** What a word takes from its leaf: the top 32 bits, the permutation, or nothing. */
  readonly leaf: 'top' | 'permuted' | 'none';
  readonly hasDecorrelator: boolean;
  /** Offsets 0, 2, 4, … in place of ours. */
  readonly hasEvenOffsets?: true;
}

/** The four of the paper's Tables 3 and 4, and two more known-bad sources. */
export const VARIANTS = {
  leaves: { title: 'Plain LCG leaves', leaf: 'top', hasDecorrelator: false },
  decorrelated: { title: 'Decorrelator alone', leaf: 'top', hasDecorrelator: true },
  permuted: { title: 'Permutation alone', leaf: 'permuted', hasDecorrelator: false },
  full: { title: 'Full generator', leaf: 'permuted', hasDecorrelator: true },
  xorshift: { title: 'Plain xorshift128', leaf: 'none', hasDecorrelator: true },
  evenOffsets: {
    title: 'Offsets 0, 2, 4, …',
    leaf: 'permuted',
    hasDecorrelator: true,
    hasEvenOffsets: true,
  },
} as const satisfies Record<string, Variant>;

const MULTIPLIER_HIGH = 0x5851f42d;
const MULTIPLIER_LOW = 0x4c957f2d;
const INCREMENT = 109;

const ourOffset = (id: bigint): bigint =>
  (id & 0xffffffffn) * 0x9e3779b97f4a7c15n + (id >> 32n) * 0x6a09e667f3bcc909n;

/** 64-bit values as low and high halves in turn, since BigInt arithmetic is far too slow. */
const halvesOf = (values: bigint[]): Uint32Array =>
  new Uint32Array(BigUint64Array.from(values).buffer);

function stepRoot(root: Uint32Array): void {
  const low = root[0];
  const nextLow = (Math.imul(low, MULTIPLIER_LOW) + INCREMENT) >>> 0;
  // The float product is off by far less than 2^32, so rounding recovers its high half.
  const carry = Math.round((low * MULTIPLIER_LOW - nextLow) / 2 ** 32);
  root[1] = carry + Math.imul(low, MULTIPLIER_HIGH) + Math.imul(root[1], MULTIPLIER_LOW);
  root[0] = nextLow;
}

function topOfLeaf(root: Uint32Array, offsets: Uint32Array, stream: number): number {
  const carry = Number((root[0] + offsets[2 * stream]) >>> 0 < root[0]);
  return (root[1] + offsets[2 * stream + 1] + carry) | 0;
}

function permutedLeaf(root: Uint32Array, offsets: Uint32Array, stream: number): number {
  const low = (root[0] + offsets[2 * stream]) | 0;
  const high = topOfLeaf(root, offsets, stream);
  const mixed = (high << 5) ^ (low >>> 27) ^ (high >>> 13);
  const turn = high >>> 27;
  return (mixed >>> turn) | (mixed << (32 - turn));
}

/** A variant's streams, for the key of `rng`. */
export function variantSource(rng: Rng, variant: Variant): Source {
  const { leaf, hasDecorrelator, hasEvenOffsets } = variant;
  const key = Buffer.from(rng.key, 'hex');
  const base = key.readBigUInt64LE(8);
  return (first, count) => {
    const bank = rng.streams({ first, count });
    if (variant === VARIANTS.full) return bank;
    const root = halvesOf([key.readBigUInt64LE(0)]);
    const ids = Array.from({ length: count }, (_, i) => first + BigInt(i));
    const ours = halvesOf(ids.map((id) => base + ourOffset(id)));
    const offsets = hasEvenOffsets ? halvesOf(ids.map((id) => base + 2n * id)) : ours;
    return {
      fill(out) {
        if (hasDecorrelator) bank.fill(out);
        for (let at = 0; at < out.length;) {
          for (let stream = 0; stream < count; stream++, at++) {
            // The real word, less its permuted leaf, is its decorrelator's word.
            let word = hasDecorrelator ? out[at] ^ permutedLeaf(root, ours, stream) : 0;
            if (leaf === 'top') word ^= topOfLeaf(root, offsets, stream);
            else if (leaf === 'permuted') word ^= permutedLeaf(root, offsets, stream);
            out[at] = word;
          }
          stepRoot(root);
        }
      },
    };
  };
}
