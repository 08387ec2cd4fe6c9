// What TypeScript and C++ must agree on, put to the compiler. The core checks widths at each fill.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { lawIdOf } from '../../lib/backends/engine/engine.js';
import { REQUEST_BYTES, REQUEST_LAYOUT, STATUSES } from '../../lib/backends/engine/request.js';
import { ARRAY_TYPES } from '../../lib/common/arrays.js';

const CLAIMS = [
  `sizeof(Request) == ${REQUEST_BYTES}`,
  ...Object.entries(REQUEST_LAYOUT).map(([name, at]) => `offsetof(Request, ${name}) == ${at}`),
  ...Object.entries(STATUSES).map(([name, code]) => `int(Status::${name}) == ${code}`),
  ...Object.entries(ARRAY_TYPES).map(
    ([name, { code, bytes }]) =>
      `int(Element::${name}) == ${code} && sizeOf(Element::${name}) == ${bytes}`,
  ),
  `uint32_t(lawIdOf("logNormal")) == ${lawIdOf('logNormal')}`,
];

const hasCompiler = spawnSync('c++', ['--version']).status === 0;

test.skipIf(!hasCompiler)('C++ has the layout and the numbers that TypeScript writes', () => {
  // The last is false, which shows that the claims are being judged.
  const claims = [...CLAIMS, 'sizeof(Request) == 1'];
  const input = [
    '#include "core/request.h"',
    'using namespace thundering;',
    ...claims.map((claim, index) => `static_assert(${claim}, "claim ${index}.");`),
  ].join('\n');
  const { stderr } = spawnSync('c++', ['-std=c++20', '-Inative', '-fsyntax-only', '-xc++', '-'], {
    input,
    encoding: 'utf8',
  });
  const errors = stderr.split('\n').filter((line) => line.includes('error:'));
  expect(errors).toEqual([expect.stringContaining(`claim ${CLAIMS.length}.`)]);
});
