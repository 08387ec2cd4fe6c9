// npm run prebuilds, which `npm pack` also runs: builds this machine's prebuild, and keeps any others
// that are up to date. With --all, it builds every one that Debian can, or fails. With --publish, which
// `npm publish` gives, it also fails without those that only the workflow builds.
// Everything is reported on stderr, since `npm pack --json` owns stdout.
import { installPackages } from './support/install.mjs';
import * as prebuilds from './prebuilds/prebuilds.mjs';
import { main } from './support/run.mjs';
import { missingTool } from './build/set-up.mjs';

await main(async () => {
  installPackages();
  prebuilds.removeStalePrebuilds();
  if (process.argv.includes('--publish')) prebuilds.checkHasWorkflowPrebuilds();
  if (process.argv.includes('--all')) return prebuilds.buildShippedPrebuilds();
  try {
    await prebuilds.buildPrebuild(prebuilds.ownTarget());
  } catch (error) {
    const cause = missingTool(/** @type {Error} */ (error));
    if (cause === undefined) throw error;
    console.error(`There is no compiler for this machine's prebuild (${cause}).`);
  }
  const missing = prebuilds.missingPrebuilds().join(', ');
  if (missing === '') return;
  console.error(`The package will use WASM on ${missing}.`);
  console.error('`npm run prebuilds -- --all` builds those prebuilds.');
});
