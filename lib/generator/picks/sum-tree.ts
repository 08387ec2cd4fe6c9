import { heaviestOf } from '../../distributions/weights.js';

/** Small trees share this, so only the latest may be used. */
const SMALL_NODES = 4096;
let smallNodes: Float64Array | undefined;

/**
 * Weights that can be drawn and removed in O(log n): Wong and Easton, "An Efficient Method for
 * Weighted Sampling without Replacement" (1980). Node i is the sum of nodes 2i and 2i + 1.
 */
export class SumTree {
  readonly #nodes: Float64Array;
  readonly #firstLeaf: number;

  constructor(weights: Float64Array, count: number) {
    const firstLeaf = 1 << (32 - Math.clz32(count - 1));
    const nodes =
      2 * firstLeaf > SMALL_NODES
        ? new Float64Array(2 * firstLeaf)
        : (smallNodes ??= new Float64Array(SMALL_NODES));
    // So that sums neither overflow nor lose precision among the subnormal numbers.
    const scale = weights[heaviestOf(weights, count)] > 1e270 ? 2 ** -32 : 2 ** 64;
    for (let i = 0; i < firstLeaf; i++) {
      nodes[firstLeaf + i] =
        i < count && weights[i] > 0 ? weights[i] * scale || Number.MIN_VALUE : 0;
    }
    for (let i = firstLeaf - 1; i > 0; i--) nodes[i] = nodes[2 * i] + nodes[2 * i + 1];
    this.#nodes = nodes;
    this.#firstLeaf = firstLeaf;
  }

  /** Removes the index at `unit` of the way through the weights that are left, and gives it. */
  take(unit: number): number {
    const nodes = this.#nodes;
    let target = unit * nodes[1];
    let node = 1;
    while (node < this.#firstLeaf) {
      node *= 2;
      // Rounding must not lead into a branch with no weight.
      if (target >= nodes[node] && nodes[node + 1] > 0) target -= nodes[node++];
    }
    nodes[node] = 0;
    // Added anew, since subtracting a heavy weight would leave only its rounding error.
    for (let i = node >> 1; i > 0; i >>= 1) nodes[i] = nodes[2 * i] + nodes[2 * i + 1];
    return node - this.#firstLeaf;
  }
}
