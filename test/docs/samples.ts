// Turns a page's js, jsx and ts blocks into programs, whose line numbers are the page's.
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { ENTRIES } from '../../scripts/build/bundle.mjs';
import { projectRoot } from '../../scripts/support/run.mjs';

const parse = (text) => ts.createSourceFile('sample.ts', text, ts.ScriptTarget.Latest, true);

function* nodesOf(node) {
  yield node;
  for (const child of node.getChildren()) yield* nodesOf(child);
}

/** `{ entry, name, isType }` for each export of each entry point. */
const EXPORTS = ENTRIES.flatMap((file) => {
  const path = join(projectRoot, `dist/types/${file}.d.ts`);
  const program = ts.createProgram([path], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(path));
  return checker.getExportsOfModule(module).map(({ name, declarations }) => ({
    entry: dirname(`thundering/${file}`),
    name,
    isType:
      ts.isTypeOnlyExportDeclaration(declarations[0]) || ts.isTypeDeclaration(declarations[0]),
  }));
});

const hasImport = ({ text }) => /^import[\s{]|\brequire\(/m.test(text);
const savedName = ({ text }) => /^\/\/ ([\w.-]+\.[cm]?[jt]sx?)\n/.exec(text)?.[1];
const startsProgram = (block) =>
  hasImport(block) || savedName(block) || /^(export|declare) /m.test(block.text);

/** The names in `text` that stand alone, rather than name a property. */
function freeNames(text) {
  const isProperty = (node) =>
    (ts.isPropertyAccessExpression(node.parent) || ts.isPropertyAssignment(node.parent)) &&
    node.parent.name === node;
  const names = [...nodesOf(parse(text))].filter(ts.isIdentifier);
  return new Set(names.filter((node) => !isProperty(node)).map((node) => node.text));
}

/** Imports what later blocks use. A first block with imports of its own gets none. */
function missingImports(blocks, { isTyped, isCommonJs }) {
  const own = startsProgram(blocks[0]) ? blocks[0].text : '';
  const taken = hasImport(blocks[0]) ? freeNames(own) : declaredNames(own);
  const used = freeNames(blocks.map(({ text }) => text).join('\n'));
  const lines = [];
  for (const { entry, name, isType } of EXPORTS) {
    if (!used.has(name) || taken.has(name) || (isType && !isTyped)) continue;
    taken.add(name);
    if (isCommonJs) lines.push(`const { ${name} } = require('${entry}');`);
    else lines.push(`import ${isType ? 'type ' : ''}{ ${name} } from '${entry}';`);
  }
  // TypeScript's DOM types have WebGPU's interfaces, but not its constants.
  if (used.has('GPUBufferUsage')) lines.push('var { GPUBufferUsage, GPUMapMode } = Object(self);');
  return lines.join(' ');
}

function declaredNames(text) {
  const declarations = parse(text).statements.flatMap((statement) =>
    ts.isVariableStatement(statement) ? [...statement.declarationList.declarations] : statement,
  );
  return new Set(declarations.map(({ name }) => name?.getText()));
}

/** Each block that continues a program is a scope inside the one before. */
function assemble(blocks, kind) {
  const lines = [missingImports(blocks, kind)];
  let depth = 0;
  for (const block of blocks) {
    while (lines.length < block.line) lines.push('');
    if (!startsProgram(block)) [lines[block.line - 1], depth] = [`${lines.at(-1)};{`, depth + 1];
    lines.push(...block.text.split('\n'));
  }
  return `${lines.join('\n')}\n${'}'.repeat(depth)}\n`;
}

/** Rewrites each statement that ends with `// => value` so that it checks the value. */
function withChecks(source) {
  const file = parse(source);
  const edits = [];
  for (const node of nodesOf(file)) {
    if (!ts.isExpressionStatement(node) && !ts.isVariableStatement(node)) continue;
    const comment = /^ *\/\/ => *(.*)/.exec(source.slice(node.end));
    if (!comment) continue;
    const line = file.getLineAndCharacterOfPosition(node.end).line + 1;
    const check = (value) => `__shows(${value.getText()}, ${JSON.stringify(comment[1])}, ${line});`;
    const { expression, declarationList } = node;
    const isLog = expression?.expression?.getText() === 'console.log';
    const text = declarationList
      ? node.getText() + check(declarationList.declarations[0].name)
      : check(isLog ? expression.arguments[0] : expression);
    edits.push({ start: node.getStart(), end: node.end + comment[0].length, text });
  }
  const checked = edits
    .sort((a, b) => b.start - a.start)
    .reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), source);
  const stray = checked.split('\n').findIndex((line) => line.includes('// =>'));
  if (stray < 0) return checked;
  return `throw new Error('line ${stray + 1}: "// =>" must follow a statement on its line');`;
}

/**
 * @returns For each program: its first `line`; its `name` and `source`, to type-check; and its
 *   `scriptName` and `script`, to run if `isRun`.
 */
export function programsOf({ blocks }) {
  const samples = blocks.filter(({ language }) => ['js', 'jsx', 'ts'].includes(language));
  const chains = [];
  for (const block of samples) {
    if (startsProgram(block) || chains.length === 0) chains.push([block]);
    else chains.at(-1).push(block);
  }
  return chains.map((chain) => {
    const [first] = chain;
    const isTyped = chain.some(({ language }) => language === 'ts');
    const kind = { isTyped, isCommonJs: /\brequire\(/.test(first.text) };
    const saved = savedName(first);
    const name =
      saved ?? `line-${first.line}.${kind.isCommonJs ? 'c' : 'm'}${isTyped ? 't' : 'j'}s`;
    const isStartedByAnother = samples.some(
      (other) => saved && other !== first && other.text.includes(saved.replace(/[jt]s$/, '')),
    );
    const running = chain.filter((block) => block === first || block.isRun);
    const script = withChecks(assemble(running, kind));
    const compilerOptions = { target: 'es2022', module: 'preserve', jsx: 'react-jsx' };
    const isPlain = !isTyped && first.language !== 'jsx';
    return {
      line: first.line,
      name,
      source: assemble(chain, kind),
      scriptName: name.replace(/(ts|jsx)$/, 'js'),
      script: isPlain
        ? script
        : ts.transpileModule(script, { compilerOptions, fileName: name }).outputText,
      isRun: first.isRun && !isStartedByAnother,
    };
  });
}
