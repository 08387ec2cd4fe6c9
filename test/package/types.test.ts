import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../../scripts/support/run.mjs';
import { run } from './support/commands.js';
import { project } from './support/projects.js';

const SOURCE = `
import { cauchy, createRng, dirichlet, gamma, restoreRng, type Rng } from 'thundering';
import { asMathRandom } from 'thundering/adapters';
import * as lite from 'thundering/lite';
import { estimatePi, simulate } from 'thundering/montecarlo';

// Their inferred types must have names that a user's declarations can reach.
export const inferred = [gamma, gamma(2), gamma([2]), cauchy(), dirichlet([1]), createRng(1).choice] as const;
declare function wrap<Given extends unknown[], Result>(call: (...given: Given) => Result): (...given: Given) => Result;
export const wrapped = [wrap(restoreRng), wrap(asMathRandom), wrap(createRng(1).shuffle), wrap(simulate)] as const;

export const small = [lite.gamma, lite.gamma(2), lite.sphere(2), lite.createRng(['world', 7])] as const;
small[3].draw(small[1]) satisfies number;
small[3].draw(small[2]) satisfies Float64Array;
asMathRandom(small[3]);
// @ts-expect-error Only the main entry takes arrays of parameters.
lite.gamma([2]);

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export const saved: Json = { rng: createRng(1).toJSON(), bank: createRng(1).streams({ count: 2 }).state };
createRng(1).state = small[3].state;

export async function use(rng: Rng = createRng(42)): Promise<number> {
  const out: Float32Array = rng.fill(new Float32Array(8));
  for await (const chunk of rng.reader({ type: 'uint64', length: 8 })) chunk satisfies BigUint64Array;
  // @ts-expect-error A misspelt option.
  createRng({ sead: 1 });
  // @ts-expect-error An adapter takes a generator.
  asMathRandom(42);
  // @ts-expect-error There is no such field.
  (await estimatePi({ draws: 1000 })).pie;
  return out[0] + asMathRandom(rng)();
}
`;

const NODE = { lib: ['es2022'], types: ['node'] };
const BROWSER = { lib: ['es2022', 'dom'], types: [] };

test.concurrent.each([
  ['nodenext', ['a.mts', 'a.cts'], { module: 'nodenext', ...NODE }],
  ['node16', ['a.mts', 'a.cts'], { module: 'node16', ...NODE }],
  ['bundler', ['a.ts'], { module: 'esnext', moduleResolution: 'bundler', ...BROWSER }],
])('TypeScript checks the declarations and their use under %s', async (_, files, options) => {
  const compilerOptions = {
    ...options,
    target: 'es2022',
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    skipLibCheck: false,
    typeRoots: [join(projectRoot, 'node_modules/@types')],
  };
  const folder = project({
    ...Object.fromEntries(files.map((file) => [file, SOURCE])),
    'tsconfig.json': JSON.stringify({ compilerOptions, files }),
  });
  const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc');
  expect((await run(folder, [process.execPath, tsc])).stdout).toBe('');
});
