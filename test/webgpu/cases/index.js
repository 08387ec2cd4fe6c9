// These run in a page, in Deno and in Node, so they fail by throwing and use nothing of Vitest.
import * as main from 'thundering';
import * as montecarlo from 'thundering/montecarlo';
import * as webgpu from 'thundering/webgpu';
import failures from './failures.js';
import fills from './fills.js';
import pi from './pi.js';
import shaders from './shaders.js';
import { filled, newDevice, same, sameValues } from './support.js';

export const CASES = { ...fills, ...shaders, ...pi, ...failures };

let shared;
const strayErrors = [];

async function sharedDevice() {
  if (!shared) {
    shared = await newDevice();
    shared.addEventListener('uncapturederror', ({ error }) => strayErrors.push(error.message));
  }
  return shared;
}

export async function runCase(name) {
  await CASES[name](await sharedDevice());
  same(strayErrors.splice(0), []);
}

export async function runWrongCase() {
  const words = await filled(await sharedDevice(), main.createRng(1), Uint32Array, 4);
  sameValues(words, main.createRng(2).fill(new Uint32Array(4)));
}

/** Gives the value of each statement that ends with `// =>`. */
export async function runSample(text) {
  const body = text
    .replace(/^import (\{[^}]*\}) from ('.*');/gm, 'const $1 = modules[$2];')
    .replace(/^(.*); \/\/ =>.*/gm, 'values.push($1);');
  const modules = {
    thundering: main,
    'thundering/montecarlo': montecarlo,
    'thundering/webgpu': webgpu,
  };
  const values = [];
  await new runSample.constructor('modules', 'values', body)(modules, values);
  return values;
}
