// npm run lint. Warnings in C++ and RTL are errors in the builds of `npm run test:all`.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installDebianPackages } from './support/debian.mjs';
import { installPackages } from './support/install.mjs';
import { main, node, projectRoot, run } from './support/run.mjs';

await main(() => {
  installDebianPackages(['clang-format', 'flake8', 'shellcheck']);
  installPackages();
  const cpp = run('git', ['ls-files', '-co', '--exclude-standard', '*.h', '*.cpp'], {
    stdio: 'pipe',
  })
    .split('\n')
    .filter((file) => file !== '' && existsSync(join(projectRoot, file)));
  run('clang-format', ['--dry-run', '--Werror', ...cpp]);
  run('flake8', ['--max-line-length=100', 'bench', 'scripts']);
  run('shellcheck', ['.ci/run']);
  node(['node_modules/prettier/bin/prettier.cjs', '--check', '.']);
  node(['node_modules/typescript/bin/tsc']);
  node(['node_modules/eslint/bin/eslint.js', '--max-warnings=0', '.']);
});
