// Makes lib/lite/laws.js from a WASM build of native/core/single.cpp, by Binaryen's wasm2js. That tool
// writes one closure, so its functions are lifted to the top level, where a bundler can drop each.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot, run } from '../support/run.mjs';

/** The stack's top and the constants' start, by wasm/CMakeLists.txt, are both within this. */
const HEAP_BYTES = 2048;

/** Calls cost an interpreter dearly, so these are spelt out. @type {[RegExp, string][]} */
const SPELT_OUT = [
  [/wasm2js_scratch_store_i32\((\d), (.*)\);$/gm, 'halves[$1] = $2;'],
  [/wasm2js_scratch_store_f64\((.*)\);$/gm, 'double[0] = $1;'],
  [/wasm2js_scratch_load_i32\((\d)\)/g, 'halves[$1]'],
  [/wasm2js_scratch_load_f64\(\)/g, 'double[0]'],
  [/\bMath_/g, 'Math.'],
  [/\bnan\b/g, 'NaN'],
  [/\binfinity\b/g, 'Infinity'],
  [/\bglobal\$\d+/g, 'highHalf'],
  // Parameters are known to be numbers.
  [/^ +(\$\d+) = \+\1;\n/gm, ''],
];

/** As `lawIdOf` in native/core/sampler.h. @param {string} name */
const lawIdOf = (name) =>
  [...name].reduce(
    (hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193),
    0x811c9dc5,
  );

/** @param {string} path */
function translate(path) {
  const lowered = `${path}.lowered.wasm`;
  // wasm2js would lower the 64-bit integers itself, but then leave the result unoptimised.
  const passes = ['--flatten', '--remove-non-js-ops', '--flatten', '--i64-to-i32-lowering', '-O3'];
  run('wasm-opt', [path, '-g', ...passes, '-o', lowered]);
  return run('wasm2js', [lowered, '-O'], { stdio: 'pipe' });
}

/** The C++ function's own name, after its law's if it has one. @param {string} mangled */
function shortName(mangled) {
  const plain = mangled.replaceAll('28anonymous_20namespace_29', '');
  const law = /Single_thundering_+samplers_+([A-Z][A-Za-z]*)/.exec(plain)?.[1] ?? '';
  return `${/([A-Za-z]+)_*(?:double_*)?(?:_28|$)/.exec(plain)?.[1]}${law}`;
}

/** @param {string} source @param {WebAssembly.Memory} memory */
function preambleFor(source, memory) {
  const stackTop = Number(/var __stack_pointer = (\d+);/.exec(source)?.[1]);
  if (!(stackTop <= HEAP_BYTES)) throw new Error(`lite's stack ends at ${stackTop}, past its heap`);
  const constants = Array.from(new Float64Array(memory.buffer, 0, HEAP_BYTES / 8));
  constants.length = constants.findLastIndex((value) => value !== 0) + 1;
  return `// Generated from native/core by \`npm run build:wasm\`. Do not edit.
// @ts-nocheck
const eightBytes = /* @__PURE__ */ new ArrayBuffer(8);
const double = /* @__PURE__ */ new Float64Array(eightBytes);
const halves = /* @__PURE__ */ new Int32Array(eightBytes);
const heap = /* @__PURE__ */ (() => {
  const numbers = new Float64Array(${HEAP_BYTES / 8});
  numbers.set([${constants.join(', ')}]);
  return numbers.buffer;
})();
const HEAPF64 = /* @__PURE__ */ new Float64Array(heap);
const HEAP32 = /* @__PURE__ */ new Int32Array(heap);
const HEAPU8 = /* @__PURE__ */ new Uint8Array(heap);
let __stack_pointer = ${stackTop};
let highHalf = 0;
`;
}

/**
 * Gives a module that exports each law that lib/lite/distributions.ts names.
 * @param {string} path Of the WASM build.
 */
export function liteLawsOf(path) {
  const source = translate(path);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)));
  const indexOf = /** @type {(lawId: number, isFixedWidth: number) => number} */ (
    exports.singleDrawOf
  );
  const table = /Table\(\[(.*)\]\)/.exec(source)?.[1].split(', ') ?? [];
  const bodies = new Map(
    Array.from(source.matchAll(/^ function ([\w$]+)(\(.*?^ })$/gms), ([, name, body]) => [
      name,
      body,
    ]),
  );

  const wanted = readFileSync(join(projectRoot, 'lib/lite/distributions.ts'), 'utf8');
  /** From each function that is reached to its new name. @type {Map<string, string>} */
  const names = new Map();
  for (const [, law] of wanted.matchAll(/\blaws\.(\w+)[,) ]/g)) {
    names.set(table[indexOf(lawIdOf(law), 0) || indexOf(lawIdOf(law), 1)], law);
  }
  const exported = [...names.values()];

  let functions = '';
  for (const [mangled, name] of names) {
    let body = bodies.get(mangled)?.replace(/[\w$]+(?=\()/g, (called) => {
      if (bodies.has(called) && !names.has(called)) names.set(called, shortName(called));
      return names.get(called) ?? called;
    });
    if (body === undefined) throw new Error(`the core has no single draw for ${name}`);
    for (const [pattern, replacement] of SPELT_OUT) body = body.replace(pattern, replacement);
    functions += `\nfunction ${name}${body.replace(/^ /gm, '')}\n`;
  }
  const preamble = preambleFor(source, /** @type {WebAssembly.Memory} */ (exports.memory));
  return `${preamble}${functions}\nexport { ${exported.join(', ')} };\n`;
}
