const IMPORT = /^import [^;]*;$/gm;
const EXPORTS = /^export \{([^}]*)\};$/m;

/** @param {string} text */
const lineBreaksOf = (text) => text.replace(/.+/g, '');

/**
 * Wraps an ES module's code in a function. V8 inlines a function's variables that are never assigned
 * again, but reloads a module's at each use. That slows the quickest draws by a fifth.
 * Every line moves down by one, and keeps its columns.
 * @param {string} bundle As esbuild writes it, unminified.
 */
export function inOneFunction(bundle) {
  const [exports, list] = /** @type {RegExpExecArray} */ (EXPORTS.exec(bundle));
  const names = [...new Set(list.split(',').map((entry) => entry.trim().split(' ')[0]))];
  // The function returns copies, so an importer would never see a later assignment.
  const variable = names.find((name) =>
    new RegExp(`^(?:var|let) (?=[a-z])${name}(?:;| = (?:\\d|void|true|false))`, 'm').test(bundle),
  );
  if (variable) throw new Error(`the bundle exports the variable ${variable}`);
  const imports = (bundle.match(IMPORT) ?? []).join(' ').replaceAll('\n', '');
  const code = bundle.replace(EXPORTS, lineBreaksOf).replace(IMPORT, lineBreaksOf).trimEnd();
  const all = `[${names.join(', ')}]`;
  return `${imports}const ${all} = (() => {\n${code}\nreturn ${all};\n})();\n${exports}\n`;
}
