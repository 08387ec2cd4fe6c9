import { installPackages } from '../support/install.mjs';
import { vitest } from '../support/run.mjs';

/** @type {import('../support/suite.js').Suite} */
export default {
  about: 'the code samples, command lines and links of the README, the docs and the hovers',
  debianPackages: [],
  run() {
    installPackages('test/docs/libraries');
    vitest('docs');
  },
};
