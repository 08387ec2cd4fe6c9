// npm runs this after `npm install` in a checkout, for an install from git, and before it packs.
// It is `postprepare`, since npm 12 warns whoever installs a tarball that has a `prepare` script.
// `npm pack` does not run `postprepare`, so `prepack` names it too.
import { buildDist, missingTool } from './build/set-up.mjs';
import { buildPrebuild, ownTarget } from './prebuilds/prebuilds.mjs';
import { main } from './support/run.mjs';

await main(async () => {
  await buildDist();
  // The package has no install script, so this is what makes an install from git native.
  await buildPrebuild(ownTarget()).catch((error) => {
    const cause = missingTool(error) ?? '`npm run build` shows why';
    console.error(`The addon did not compile, so the package will run on WASM (${cause}).`);
  });
});
