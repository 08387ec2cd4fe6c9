// npm run lint. Warnings in C++ and RTL are errors in the builds of `npm run test:all`.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installDebianPackages } from './support/debian.mjs';
import { installPackages } from './support/install.mjs';
import { finish, main, projectRoot, run, start } from './support/run.mjs';

await main(async () => {
  installDebianPackages(['clang-format', 'flake8', 'shellcheck']);
  installPackages();
  const cpp = run('git', ['ls-files', '-co', '--exclude-standard', '*.h', '*.cpp'], {
    stdio: 'pipe',
  })
    .split('\n')
    .filter((file) => file !== '' && existsSync(join(projectRoot, file)));
  await finish([
    start('clang-format', ['--dry-run', '--Werror', ...cpp]),
    start('flake8', ['--max-line-length=100', 'bench', 'scripts']),
    start('shellcheck', ['.ci/run']),
    start(process.execPath, ['node_modules/prettier/bin/prettier.cjs', '--check', '.']),
    start(process.execPath, ['node_modules/typescript/bin/tsc']),
    start(process.execPath, ['node_modules/eslint/bin/eslint.js', '--max-warnings=0', '.']),
  ]);
});
