import { readFileSync } from 'node:fs';
import { buildCommittedFiles } from '../build/wasm.mjs';

/** @type {import('../support/suite.js').Suite} */
export default {
  about: "the committed WASM module and lite's laws equal a fresh build",
  debianPackages: ['binaryen', 'cmake', 'emscripten'],
  build: () => void buildCommittedFiles(),
  run() {
    for (const [path, contents] of buildCommittedFiles()) {
      if (contents.equals(readFileSync(path))) continue;
      throw new Error(
        `${path} differs from a fresh build. Run \`npm run build:wasm\` with the Emscripten of ` +
          'Debian 12 (3.1.6), and commit the result.',
      );
    }
  },
};
