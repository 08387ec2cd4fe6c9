// These values are frozen. A failure here is a broken promise, never a reason to pin anew.
import * as thundering from 'thundering';
import { describe, expect, test } from 'vitest';
import { CHANGING_DIGESTS, changingDraws, PARAMETERS } from '../support/changing-draws.mjs';
import { CPU_BACKENDS, sha256 } from '../support/common.js';

const { createRng } = thundering;

describe.each(CPU_BACKENDS)('on %s', (backend) => {
  test.each(Object.keys(PARAMETERS))('%s with new parameters at each draw', (kind) => {
    const rng = createRng({ seed: 42, backend });
    const draw = (parameters) => rng.draw(thundering[kind](...parameters));
    expect(sha256(changingDraws(rng, createRng('script'), PARAMETERS[kind], draw))).toBe(
      CHANGING_DIGESTS[kind],
    );
  });

  test('samples, choices and shuffles of changing sizes and weights', () => {
    const [rng, script, values] = [createRng({ seed: 42, backend }), createRng('script'), []];
    for (let step = 0; step < 3000; step++) {
      const items = Array.from({ length: script.int(1, script.choice([6, 70, 600])) }, (_, i) => i);
      const weights = items.map((i) => (i && script.bool(0.2) ? 0 : script.float() + 1e-9));
      const replace = script.bool();
      const count = script.int(0, replace ? 2 * items.length : weights.filter(Boolean).length);
      values.push(
        ...rng.sample(items, count, { replace, weights: script.bool(0.7) ? weights : undefined }),
      );
      values.push(rng.choice(items), rng.uint32(), ...rng.shuffle(items).slice(0, 2));
    }
    expect(sha256(Float64Array.from(values))).toBe(
      '3d95466210c8d626dd407382cb5186cc14a4e6e83fb1fb9afbf199b0d98873ac',
    );
  });
});
