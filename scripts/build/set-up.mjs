import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { gypEnvironment } from '../../native/gyp-environment.cjs';
import { installPackages } from '../support/install.mjs';
import { node, projectRoot } from '../support/run.mjs';

/** How node-gyp and its tools say that one of them is missing, as opposed to a fault in the code. */
const MISSING_TOOL =
  /^.*(not found: g?make|(\+\+|cc): (no such file|(command )?not found)|could not find any (python|visual studio)|no xcode or clt|error MSB8020).*$/im;

/** @param {Error} error From a failed compile. @returns {string | undefined} The telling line. */
export const missingTool = (error) => MISSING_TOOL.exec(error.message)?.[0].trim();

function buildAddon() {
  if (!existsSync(join(projectRoot, 'build/Release/thundering.node'))) {
    console.error('Compiling the addon…');
  }
  const gyp = ['node_modules/node-gyp/bin/node-gyp.js', '--loglevel=error', '--jobs=max'];
  node([...gyp, 'configure', 'build'], { stdio: 'pipe', env: gypEnvironment() });
}

/** Builds dist/. It needs the npm packages, and no compiler. */
export async function buildDist() {
  // Not imported at the top, since this file also runs before the packages are installed.
  await (await import('./bundle.mjs')).buildBundles();
  (await import('./types.mjs')).buildTypes();
  // For `thundering compile`. At the package's root, Yarn would take it for an install script.
  copyFileSync(join(projectRoot, 'binding.gyp'), join(projectRoot, 'dist/binding.gyp'));
}

/**
 * Takes a checkout, fresh or not, to a current addon and dist/.
 * @param {{ onNoAddon?: (error: Error) => void }} [options] By default a failed compile throws.
 */
export async function setUp({ onNoAddon } = {}) {
  installPackages();
  try {
    buildAddon();
  } catch (error) {
    if (!onNoAddon) throw error;
    onNoAddon(/** @type {Error} */ (error));
  }
  await buildDist();
}
