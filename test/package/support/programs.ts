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

const PRINT = 'check().then((report) => console.log(JSON.stringify(report)));';

async function programsOf(lengths) {
  const cases = { ...CASES, ...lengths };
  /** The checkout's own answers. runtimes.test.ts ties the long ones to the pinned digests. */
  const expected = (await probe({ api, adapters, montecarlo }, cases, sha256)).digests;
  const casesText = JSON.stringify(cases);
  /** Source that loads the package, defines `check()`, which promises a report, and ends with `use`. */
  const program = (loader, use = PRINT) => `${LOADERS[loader]}
${PROBE}
const check = async (sha256 = webSha256) =>
  probe({ api, adapters, montecarlo }, ${casesText}, sha256);
${use}
`;
  const expectReport = (report, backend) => expect(report).toEqual({ backend, digests: expected });
  return { casesText, expected, program, expectReport };
}

/** For each way to install, bundle or load the package. They all run the same arithmetic. */
export const { casesText, expected, program, expectReport } = await programsOf({
  distributionLength: 10_000,
  variantLength: 10_000,
});

/** For each engine, compiler and kernel, whose arithmetic might differ in one rare value. */
export const longPrograms = () =>
  programsOf({ distributionLength: LENGTH, variantLength: VARIANT_LENGTH });
