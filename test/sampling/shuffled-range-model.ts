// The definition of `shuffledRange` in docs/streams.md, with a switch for each way to weaken it.

function mix(x) {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

/** Gives a function like `rng.shuffledRange`, whose orders have only `at`. */
export function model({ rounds = 12, minBits = 6, usesXor = false, keyHasLength = true } = {}) {
  return (rng, n) => {
    const inputs = [rng.uint32(), rng.uint32(), rng.uint32(), rng.uint32()];
    if (keyHasLength) inputs.push(n % 2 ** 32, Math.floor(n / 2 ** 32));
    const keys = [];
    for (let round = 1; round <= rounds; round++) {
      keys.push(inputs.reduce((key, input) => mix(key ^ input), Math.imul(round, 0x9e3779b9)));
    }
    const bits = Math.max(minBits, (n - 1).toString(2).length);
    const widths = [Math.ceil(bits / 2), Math.floor(bits / 2)];
    const sizes = widths.map((width) => 1 << width);
    function at(index) {
      const halves = [Math.floor(index / sizes[1]), index % sizes[1]];
      for (;;) {
        for (let round = 0; round < rounds; round++) {
          const half = round % 2;
          const hash = mix(halves[1 - half] ^ keys[round]) >>> (32 - widths[half]);
          halves[half] = usesXor ? halves[half] ^ hash : (halves[half] + hash) % sizes[half];
        }
        const value = halves[0] * sizes[1] + halves[1];
        if (value < n) return value;
      }
    }
    return { at };
  };
}
