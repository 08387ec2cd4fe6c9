// Addons that a compiler has got wrong, which the check at load must turn away.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../../scripts/support/run.mjs';
import { fusedInstructions } from './support/binaries.js';
import { run, runForJson } from './support/commands.js';
import { CPU_FLAGS, fellBack, PORT_FILES } from './support/ports.js';
import { packageFolder, project } from './support/projects.js';

/** A project with no prebuilds, and the path at which it looks for a compiled addon. */
function projectAndAddon() {
  const folder = project(PORT_FILES);
  const installed = join(folder, 'node_modules/thundering');
  rmSync(join(installed, 'prebuilds'), { recursive: true });
  mkdirSync(join(installed, 'build/Release'), { recursive: true });
  return [folder, join(installed, 'build/Release/thundering.node')];
}

async function expectRefused(folder, reason, env) {
  expect(await runForJson(folder, [process.execPath, 'reason.cjs'], env)).toEqual(fellBack(reason));
  const doctor = [process.execPath, 'node_modules/thundering/dist/node/cli.js', 'doctor'];
  // It may count a miscompiled addon as a failure.
  const printed = await run(folder, doctor, env).then(({ stdout }) => stdout, String);
  expect(printed.replace(/\s+/g, ' ')).toMatch(reason);
}

test('an addon with a wrong bit in its multiplier is refused', async () => {
  const [folder, addon] = projectAndAddon();
  const bytes = readFileSync(join(packageFolder, 'prebuilds/linux-x64/thundering.node'));
  const multiplier = Buffer.from(BigUint64Array.of(6364136223846793005n).buffer);
  for (let at; (at = bytes.indexOf(multiplier)) >= 0;) bytes[at + 3] ^= 1;
  writeFileSync(addon, bytes);
  await expectRefused(folder, /failed its known answers: the \w+ kernel gave wrong words/);
});

test.runIf(CPU_FLAGS.includes('fma'))('an addon with fused multiply-add is refused', async () => {
  const [folder, addon] = projectAndAddon();
  // The checkout's own objects, but for one kernel.
  const built = join(projectRoot, 'build/Release/obj.target/thundering');
  const lister = [process.execPath, 'native/list-sources.cjs', 'core', 'addon', 'fpga/driver'];
  const inputs = (await run(projectRoot, lister)).stdout
    .trim()
    .split('\n')
    .map((source) =>
      source.endsWith('/scalar.cpp') ? source : join(built, source.replace(/cpp$/, 'o')),
    );
  const flags = [
    '-std=c++20',
    '-O2',
    '-mfma',
    '-ffp-contract=fast',
    '-Inative',
    '-shared',
    '-fPIC',
  ];
  await run(projectRoot, ['g++', ...flags, ...inputs, '-o', addon]);

  expect(await fusedInstructions(addon)).not.toEqual([]);
  await expectRefused(folder, /scalar kernel gave wrong floats, as fused multiply-add/, {
    THUNDERING_KERNEL: 'scalar',
  });
});
