// The program that every runtime and bundler is given, and the answers that it must print.
import { readFileSync } from 'node:fs';
import * as api from 'thundering';
import * as adapters from 'thundering/adapters';
import * as montecarlo from 'thundering/montecarlo';
import { expect } from 'vitest';
import { sha256 } from '../../support/common.js';
import { DIGESTS as OF_VALUES, LENGTH, SEED } from '../../support/distribution-digests.mjs';
import { DIGESTS as OF_ROWS } from '../../support/row-digests.mjs';
import { VARIANT_DIGESTS, VARIANT_LENGTH } from '../../support/variant-digests.mjs';
import { probe } from './probe.js';

const DIGESTS = [...OF_VALUES, ...OF_ROWS];
const CASES = {
  seed: SEED,
  length: LENGTH,
  distributions: DIGESTS.map((row) => row.slice(0, 3)),
  variantLength: VARIANT_LENGTH,
  variants: VARIANT_DIGESTS.map((row) => row.slice(0, 2)),
};

export const PINNED = {
  kinds: DIGESTS.map(([kind]) => kind),
  digests: [...DIGESTS, ...VARIANT_DIGESTS].map((row) => row.at(-1)),
};

const ENTRIES = {
  api: 'thundering',
  adapters: 'thundering/adapters',
  montecarlo: 'thundering/montecarlo',
};
const eachEntry = (line) => Object.entries(ENTRIES).map(line).join('\n');
const LOADERS = {
  import: eachEntry(([name, path]) => `import * as ${name} from '${path}';`),
  require: eachEntry(([name, path]) => `const ${name} = require('${path}');`),
};
const PROBE = readFileSync(new URL('probe.js', import.meta.url), 'utf8').replace(/^export /gm, '');

/** Source that loads the package, defines `check()`, which promises a report, and ends with `use`. */
export const program = (
  loader,
  use = 'check().then((report) => console.log(JSON.stringify(report)));',
) => `${LOADERS[loader]}
${PROBE}
const check = (sha256 = webSha256) =>
  probe({ api, adapters, montecarlo }, ${JSON.stringify(CASES)}, sha256);
${use}
`;

/** The checkout's own answers. runtimes.test.ts ties them to the pinned ones. */
export const expected = (await probe({ api, adapters, montecarlo }, CASES, sha256)).digests;

export function expectReport(report, backend) {
  expect(report).toEqual({ backend, digests: expected });
}
