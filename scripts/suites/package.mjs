import { BROWSER_PACKAGES } from '../hosts/browsers.mjs';
import { installPackages } from '../support/install.mjs';
import { buildShippedPrebuilds, PREBUILD_PACKAGES } from '../prebuilds/prebuilds.mjs';
import { vitest } from '../support/run.mjs';

/** @type {import('../support/suite.js').Suite} */
export default {
  about:
    'the packed package, outside the checkout: installs, systems, runtimes, bundlers and browsers',
  debianPackages: [
    ...BROWSER_PACKAGES,
    ...PREBUILD_PACKAGES,
    ...['cmake', 'git', 'musl', 'qemu-user', 'wine', 'wine64'],
  ],
  async build() {
    if (process.platform !== 'linux' || process.arch !== 'x64') {
      throw new Error('The runtimes that this suite installs are for linux-x64.');
    }
    for (const folder of ['tools', 'arm64', 'cross', 'frameworks', 'lite', 'musl', 'windows']) {
      installPackages(`test/package/${folder}`);
    }
    await buildShippedPrebuilds();
  },
  run: () => vitest('package'),
};
