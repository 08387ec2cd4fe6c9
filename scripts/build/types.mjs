// Builds dist/types: the declarations that the entry points reach, for import and for require.
import { readFileSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ENTRIES, PLAIN_ENTRIES } from './bundle.mjs';
import { writeIn } from './compile.mjs';
import { node, projectRoot } from '../support/run.mjs';

const RELATIVE_IMPORT = /(?<=(?:from |import\(?) ?['"])(\.[^'"]*)\.js(?=['"])/g;

export function buildTypes() {
  for (const folder of ['out/types', 'dist/types']) {
    rmSync(join(projectRoot, folder), { recursive: true, force: true });
  }
  node(['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], { stdio: 'pipe' });
  const reached = new Set([...ENTRIES, ...PLAIN_ENTRIES]);
  for (const name of reached) {
    const text = readFileSync(join(projectRoot, `out/types/${name}.d.ts`), 'utf8');
    for (const [, path] of text.matchAll(RELATIVE_IMPORT)) {
      reached.add(posix.join(posix.dirname(name), path));
    }
    writeIn(`types/${name}.d.ts`, text);
    writeIn(`types/${name}.d.cts`, text.replace(RELATIVE_IMPORT, '$1.cjs'));
  }
}
