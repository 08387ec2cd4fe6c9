// esbuild writes a bundle's top level as `function` and `var`. V8 then checks, at each single draw,
// that no helper it has inlined was replaced, and loads each limit anew. As `const`, they cost
// nothing, which makes the quickest draws a fifth quicker.

/** At the top level, only a function's own closing brace starts a line. */
const FUNCTION = /^(?:async )?function\*? (\w+)\(.*?^}\n/gms;
const CAPITALISED_VAR = /^var (?=[A-Z]\w* = )/gm;
const PROLOGUE = /^(?:#!.*\n)?(?:"use strict";\n)?/;

/** @param {string} bundle As esbuild writes it, unminified. */
export function withConstantBindings(bundle) {
  let functions = '';
  const rest = bundle.replace(FUNCTION, (declaration, name) => {
    functions += `const ${name} = ${declaration.trimEnd()};\n`;
    return '';
  });
  // Functions go first, as they were hoisted.
  return rest
    .replace(CAPITALISED_VAR, 'const ')
    .replace(PROLOGUE, (prologue) => prologue + functions);
}
