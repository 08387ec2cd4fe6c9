// Type-checks and runs a page's samples. CONTRIBUTING.md has the rules for writing them.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import ts from 'typescript';
import { onTestFinished } from 'vitest';
import { projectRoot } from '../../scripts/support/run.mjs';
import { CLI } from '../support/processes.js';
import { callsThundering, commandsOf, flagProblems, nameProblems, runnable } from './commands.js';
import { readPage } from './page.js';
import { programsOf } from './samples.js';
import { isShown } from './shows.mjs';

const SHOWS = new URL('shows.mjs', import.meta.url).href;
const LIBRARIES = join(projectRoot, 'test/docs/libraries/node_modules');
const TIMEOUT_SECONDS = 120;

/** Inside the checkout, so that samples find the built package, the dev dependencies and LIBRARIES. */
export function folderWith(files) {
  mkdirSync(join(projectRoot, 'out/docs'), { recursive: true });
  const folder = mkdtempSync(join(projectRoot, 'out/docs/page-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  symlinkSync(LIBRARIES, join(folder, 'node_modules'));
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
  return folder;
}

const host = ts.createCompilerHost({});
const parsed = new Map();
const { getSourceFile } = host;
host.getSourceFile = (path, ...rest) =>
  parsed.get(path) ?? parsed.set(path, getSourceFile(path, ...rest)).get(path);

export function typeProblems(path) {
  const programs = programsOf(readPage(path));
  const folder = folderWith(programs.map(({ name, source }) => [name, source]));
  return [true, false].flatMap((strict) => {
    const names = programs.map(({ name }) => name).filter((name) => name.endsWith('ts') === strict);
    if (names.length === 0) return [];
    const paths = names.map((name) => join(folder, name));
    const options = {
      strict,
      checkJs: true,
      allowJs: true,
      noEmit: true,
      jsx: ts.JsxEmit.ReactJSX,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.NodeNext,
      types: programs.some(({ source }) => source.includes('jest.')) ? ['node', 'jest'] : ['node'],
      typeRoots: [join(projectRoot, 'node_modules/@types'), join(LIBRARIES, '@types')],
    };
    const program = ts.createProgram(paths, options, host);
    return paths
      .map((file) => program.getSourceFile(file))
      .flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ])
      .map(({ file, start, messageText }) => {
        const line = file.getLineAndCharacterOfPosition(start).line + 1;
        return `line ${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      });
  });
}

export function runProblems(path) {
  const page = readPage(path);
  const programs = programsOf(page);
  const cwd = folderWith(programs.map(({ scriptName, script }) => [scriptName, script]));
  const bin = folderWith([]);
  symlinkSync(CLI, join(bin, 'thundering'));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };

  function run(args) {
    // timeout ends a whole pipeline, where Node would end only its shell.
    const options = { cwd, env, encoding: 'utf8', maxBuffer: 1 << 28 };
    const { status, stdout, stderr } = spawnSync('timeout', [TIMEOUT_SECONDS, ...args], options);
    const failure = status === 0 ? [] : [`exit code ${status}\n${stderr.slice(0, 2000)}`];
    return { failure, lines: (stdout + stderr).split('\n') };
  }

  function programProblems({ isRun, scriptName, script }) {
    const preloads = [SHOWS, ...(script.includes('idb-keyval') ? ['fake-indexeddb/auto'] : [])];
    const flags = preloads.map((module) => `--import=${module}`);
    return isRun ? run([process.execPath, ...flags, scriptName]).failure : [];
  }

  function commandProblems(command) {
    const saved = programs.map(({ name }) => name);
    const problems = nameProblems(command, saved);
    if (!callsThundering(command)) return problems;
    if (!command.isRun) return [...problems, ...flagProblems(command)];
    const { failure, lines } = run(['bash', '-o', 'pipefail', '-c', runnable(command.text)]);
    if (!command.shown?.length) return [...problems, ...failure];
    const missing = command.shown.filter((shown) => !lines.some((line) => isShown(line, shown)));
    const output = lines.slice(0, 20).join('\n');
    return [...problems, ...missing.map((shown) => `"${shown}" is not in the output:\n${output}`)];
  }

  return [...programs, ...commandsOf(page)]
    .sort((a, b) => a.line - b.line)
    .flatMap((step) => {
      const problems = 'script' in step ? programProblems(step) : commandProblems(step);
      return problems.map((problem) => `line ${step.line}: ${problem}`);
    });
}
