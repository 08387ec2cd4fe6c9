// npm run fpga:normals: shows in simulation that each of the 2^32 words gives the core's normal.
import { createHash } from 'node:crypto';
import { appendFileSync, copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { cmakeBuild } from './build/cmake.mjs';
import { wholeNumber } from './fpga/flags.mjs';
import { simulatedCardPackages } from './fpga/simulated-card.mjs';
import { installDebianPackages } from './support/debian.mjs';
import { main, projectRoot, run } from './support/run.mjs';

/** As test/rtl/all_normals.cpp divides the words. */
const PARTS = 256;

const OPTIONS = /** @type {const} */ ({
  from: { type: 'string', default: '0' },
  to: { type: 'string', default: String(PARTS - 1) },
  help: { type: 'boolean', short: 'h' },
});

const USAGE = `Usage: npm run fpga:normals -- [--from PART] [--to PART]

Simulates the kernel's normal array on every 32-bit word, and compares each value with the core's.
The words are in parts 0 to ${PARTS - 1}. Each takes some seconds, on one core: to use more cores, run
several ranges at once, after one has finished building. Parts that have passed are skipped until
the compiled test bench changes.`;

await main(() => {
  const { values } = parseArgs({ options: OPTIONS });
  if (values.help) return console.log(USAGE);
  const from = wholeNumber('from', values.from, 0, PARTS - 1);
  const to = wholeNumber('to', values.to, from, PARTS - 1);

  installDebianPackages(simulatedCardPackages);
  const defines = { THUNDERING_FPGA: 'ON' };
  const build = join(projectRoot, cmakeBuild('fpga', { defines, targets: ['rtl_all_normals'] }));
  // A copy, so that a later build cannot change the bench between two parts.
  const built = join(build, 'test/rtl/rtl_all_normals');
  const digest = createHash('sha256').update(readFileSync(built)).digest('hex');
  const bench = join(build, `normals-${digest.slice(0, 16)}`);
  if (!existsSync(bench)) copyFileSync(built, bench);
  const record = `${bench}.passed`;
  const passed = () =>
    new Set(existsSync(record) ? readFileSync(record, 'utf8').match(/\d+/g) : []);

  for (let part = from; part <= to; part++) {
    if (passed().has(String(part))) continue;
    run(bench, [String(part)], { stdio: 'pipe' });
    appendFileSync(record, `${part}\n`);
    console.log(`Part ${part} passes, which makes ${passed().size} of ${PARTS}.`);
  }
  const left = PARTS - passed().size;
  console.log(left > 0 ? `${left} parts are left.` : "All 2^32 words give the core's normal.");
});
