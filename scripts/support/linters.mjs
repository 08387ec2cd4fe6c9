import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installDebianPackages } from './debian.mjs';
import { installPackages } from './install.mjs';
import { projectRoot, run, start } from './run.mjs';

/** Installs the linters, and starts them side by side, for `finish`. They read nothing that is built. */
export function startLinters() {
  installDebianPackages(['clang-format', 'flake8', 'shellcheck']);
  installPackages();
  const cpp = run('git', ['ls-files', '-co', '--exclude-standard', '*.h', '*.cpp'], {
    stdio: 'pipe',
  })
    .split('\n')
    .filter((file) => file !== '' && existsSync(join(projectRoot, file)));
  return [
    start('clang-format', ['--dry-run', '--Werror', ...cpp]),
    start('flake8', ['--max-line-length=100', 'bench', 'scripts']),
    start('shellcheck', ['.ci/run']),
    start(process.execPath, ['node_modules/prettier/bin/prettier.cjs', '--check', '.']),
    start(process.execPath, ['node_modules/typescript/bin/tsc']),
    start(process.execPath, ['node_modules/eslint/bin/eslint.js', '--max-warnings=0', '.']),
  ];
}
