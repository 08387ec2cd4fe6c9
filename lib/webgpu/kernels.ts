// The package's own compute shaders. A thread opens one segment of one stream, and works through it.
import { INCREMENT, MULTIPLIER } from '../common/jump.js';
import { jumpTable } from './jump-table.js';
import { SEGMENT_WORDS } from './tiles.js';
import { WGSL, wide } from './wgsl.js';

export const WORKGROUP_SIZE = 64;

/** `ThunderingState`, in 32-bit words. */
export const STATE_WORDS = 8;

export const BINDINGS = { tile: 0, jumps: 1, receipt: 2, output: 3, table: 4 } as const;

export interface Kernel {
  readonly code: string;
  /** The words of a stream that one row uses. */
  readonly rowWords: number;
}

let jumps: Uint32Array<ArrayBuffer> | undefined;

/** The jumps for each byte of a thread's segment and stream. They serve every key. */
export function threadJumps(): Uint32Array<ArrayBuffer> {
  const [segment, stream] = [BigInt(SEGMENT_WORDS), 1n << 64n];
  return (jumps ??= jumpTable([segment, segment << 8n, stream, stream << 8n]));
}

const COMMON = /* wgsl */ `${WGSL}
// As dispatch.ts writes it. The root and the decorrelator are those of the tile's first word.
struct Tile {
  root: vec2u,
  offset: vec2u,
  decorrelator: vec4u,
  parameters: vec4u,
  first_stream: vec2u,
  streams: u32,
  rows: u32,
  start: u32,
  row_stride: u32,
  stream_stride: u32,
}

struct Jump {
  polynomial: vec4u,
  multiplier: vec2u,
  addend: vec2u,
}

struct Receipt {
  tiles: atomic<u32>,
  hits: atomic<u32>,
}

@group(0) @binding(${BINDINGS.tile}) var<uniform> tile: Tile;
@group(0) @binding(${BINDINGS.jumps}) var<storage> jumps: array<Jump>;
@group(0) @binding(${BINDINGS.receipt}) var<storage, read_write> receipt: Receipt;
@group(0) @binding(${BINDINGS.output}) var<storage, read_write> output: array<u32>;
@group(0) @binding(${BINDINGS.table}) var<storage> table: array<vec2u>;

fn jump_decorrelator(start: vec4u, polynomial: vec4u) -> vec4u {
  var sum = vec4u();
  var state = start;
  for (var word = 0u; word < 4u; word++) {
    var terms = polynomial[word];
    for (var done = 0u; done < 32u; done += 4u) {
      ${`sum ^= state & vec4u(0u - (terms & 1u));
      terms >>= 1u;
      state = thundering_internal_xorshift(state);
      `.repeat(4)}
    }
  }
  return sum;
}

fn open_segment(stream: u32, segment: u32) -> ThunderingState {
  var root = tile.root;
  var decorrelator = tile.decorrelator;
  let digits = segment | (stream << 16u);
  for (var place = 0u; place < 4u; place++) {
    let digit = (digits >> (8u * place)) & 0xffu;
    if (digit != 0u) {
      let jump = jumps[256u * place + digit];
      root = thundering_internal_add(thundering_internal_multiply(root, jump.multiplier), jump.addend);
      decorrelator = jump_decorrelator(decorrelator, jump.polynomial);
    }
  }
  let id = thundering_internal_add(tile.first_stream, vec2u(stream, 0u));
  let low = thundering_internal_multiply(vec2u(id.x, 0u), ${wide(0x9e3779b97f4a7c15n)});
  let high = thundering_internal_multiply(vec2u(id.y, 0u), ${wide(0x6a09e667f3bcc909n)});
  let offset = thundering_internal_add(tile.offset, thundering_internal_add(low, high));
  let drift = thundering_internal_multiply(offset, ${wide(1n - MULTIPLIER)});
  let increment = thundering_internal_add(drift, ${wide(INCREMENT)});
  return ThunderingState(thundering_internal_add(root, offset), increment, decorrelator);
}
`;

/** `work` has the segment's `state`, its number of `rows`, and `at`, where its output starts. */
function kernel(rowWords: number, work: string, functions = ''): Kernel {
  const segmentRows = `${SEGMENT_WORDS / rowWords}u`;
  const code = /* wgsl */ `${COMMON}${functions}
@compute @workgroup_size(${WORKGROUP_SIZE})
fn main(@builtin(global_invocation_id) thread: vec3u) {
  if (thread.x == 0u) {
    atomicAdd(&receipt.tiles, 1u);
  }
  let stream = thread.x % tile.streams;
  let segment = thread.x / tile.streams;
  let first_row = segment * ${segmentRows};
  if (first_row >= tile.rows) {
    return;
  }
  let rows = min(tile.rows - first_row, ${segmentRows});
  var at = tile.start + first_row * tile.row_stride + stream * tile.stream_stride;
  var state = open_segment(stream, segment);
  ${work}
}`;
  return { code, rowWords };
}

/** Writes each stream's state, as `STATE_WORDS` rows. */
export const OPEN_KERNEL = kernel(
  1,
  /* wgsl */ `
  let leaf = vec4u(state.leaf, state.increment);
  for (var i = 0u; i < 4u; i++) {
    output[at + i] = leaf[i];
    output[at + 4u + i] = state.decorrelator[i];
  }`,
);

// With a and b of 24 bits, a hit has a(a + 1) + b(b + 1) < 2^48.
export const PI_KERNEL = kernel(
  2,
  /* wgsl */ `
  var hits = 0u;
  for (var row = 0u; row < rows; row++) {
    let point = thundering_internal_uint64(&state) >> vec2u(8u);
    hits += u32(thundering_internal_add(oblong(point.x), oblong(point.y)).y < 0x10000u);
  }
  atomicAdd(&receipt.hits, hits);`,
  /* wgsl */ `
fn oblong(a: u32) -> vec2u {
  return vec2u(a * (a + 1u), thundering_internal_high_product(a, a + 1u));
}`,
);

/** `draw` is the body of a function that gives a value's bits, from `state` and `parameters`. */
function fillKernel(rowWords: number, draw: string): Kernel {
  const store = 'output[at] = draw(&state, parameters); at += stride;\n';
  return kernel(
    rowWords,
    // Four rows bring the decorrelator's words back to their registers.
    /* wgsl */ `
  let parameters = tile.parameters;
  let stride = tile.row_stride;
  for (var left = rows >> 2u; left > 0u; left--) {
    ${store.repeat(4)}
  }
  for (var left = rows & 3u; left > 0u; left--) {
    ${store}
  }`,
    `fn draw(state: ptr<function, ThunderingState>, parameters: vec4u) -> u32 {${draw}}`,
  );
}

/** `value` is an f32, made from `state` and the parameters `p`. */
const floatKernel = (value: string): Kernel =>
  fillKernel(1, `let p = bitcast<vec4f>(parameters); return bitcast<u32>(${value});`);

/** `value` is a u32, made from 64 `bits`. The last parameter says to store it as an f32. */
const wholeKernel = (steps: string, value: string): Kernel =>
  fillKernel(
    2,
    `let bits = thundering_internal_uint64(state); ${steps} let value = ${value};
    return select(value, bitcast<u32>(f32(value)), parameters.w == 1u);`,
  );

/** WGSL versions of native/core/distributions. distributions.ts gives them their parameters. */
export const FILL_KERNELS = {
  words: fillKernel(1, 'return thundering_uint32(state);'),
  units: floatKernel('thundering_float32(state)'),
  uniform: floatKernel('min(thundering_float32(state) * p.y + p.x, p.z)'),
  normal: floatKernel('thundering_normal(state) * p.y + p.x'),
  // WGSL need not multiply by an infinite mean, so its bits are passed on as they are.
  exponential: fillKernel(
    1,
    `let value = thundering_exponential(state) * bitcast<f32>(parameters.x);
    return select(bitcast<u32>(value), parameters.x, parameters.x == 0x7f800000u);`,
  ),
  bernoulli: wholeKernel(
    'let top = vec2u((bits.x >> 11u) | (bits.y << 21u), bits.y >> 11u);',
    'u32(thundering_internal_below(top, parameters.xy))',
  ),
  categorical: wholeKernel(
    `let shift = parameters.x;
    let entry = table[bits.y >> shift];
    let rest = vec2u(0xffffffffu, (1u << shift) - 1u);`,
    'select(entry.y, bits.y, thundering_internal_below(bits & rest, entry & rest)) >> shift',
  ),
};
