import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate } from 'thundering/montecarlo';
import { projectRoot } from '../../scripts/support/run.mjs';
import { scratchFolder } from '../support/common.js';
import { runCli } from '../support/processes.js';

/** A folder of `files`, which can import 'thundering'. */
export function project(files) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(projectRoot, join(folder, 'node_modules/thundering'), 'junction');
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

export const fileOf = (source, name = 'model.mjs') => join(project({ [name]: source }), name);

/** The file of a module whose default export is `model`, which uses nothing from outside itself. */
export const moduleOf = (model) => fileOf(`export default ${model}`);

/** Each way to pass a model. */
export const ROUTES = [
  ['a function', (model) => model],
  ['a module', moduleOf],
];

/** A function and its module have different digests, and only a module has common trials. */
export const figuresOf = (result) => ({
  ...result,
  modelDigest: undefined,
  commonTrials: undefined,
});

export const rejection = (job) =>
  job.then(
    () => Promise.reject(new Error('it did not reject')),
    (error) => error,
  );

export const MODEL = `export default (rng, { mean = 0 } = {}, trial) =>
  trial < 2 || rng.bool(0.1) ? null : { x: rng.normal(mean), 'is big': rng.bool(0.3) };`;

/** A folder with model.mjs, the command there, and the function on that file. */
export function setUp(source = MODEL, files = {}) {
  const cwd = project({ 'model.mjs': source, ...files });
  const read = (name, encoding = 'utf8') => readFileSync(join(cwd, name), encoding);
  const run = (flags) => runCli(`simulate model.mjs --seed 1 ${flags}`.trim(), { cwd });
  const alone = (options) => simulate(join(cwd, 'model.mjs'), { seed: 1, ...options });
  return { cwd, read, run, alone };
}
