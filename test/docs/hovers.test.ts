// The comments that editors show for generators, banks and distributions, from the package's types.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { projectRoot } from '../../scripts/support/run.mjs';
import { folderWith, runProblems, typeProblems } from './check.js';

const TYPES = join(projectRoot, 'dist/types');
const files = readdirSync(TYPES, { recursive: true })
  .filter((name) => /^(generator\/.*|distributions\/.*|lite\/rng)\.d\.ts$/.test(name))
  .map((name) =>
    ts.createSourceFile(
      name,
      readFileSync(join(TYPES, name), 'utf8'),
      ts.ScriptTarget.Latest,
      true,
    ),
  );
const declarations = files
  .flatMap(({ statements }) => statements)
  .flatMap((statement) => [statement, ...(statement.members ?? [])]);

const tagsOf = (node, name) => ts.getJSDocTags(node).filter((tag) => tag.tagName.text === name);

/** What an example may use without making it, such as the array of `rng.fill(heights, …)`. */
function givenTo(example) {
  const array = /\.fill\((\w+),/.exec(example)?.[1] ?? 'out';
  return `const rng = createRng(42), bank = rng.streams({ count: 4 });
    const ${array} = new Float64Array(100), wins = 7, losses = 3, text = JSON.stringify(normal());`;
}

test('every example type-checks, runs, and gives what it shows', () => {
  const examples = declarations
    .flatMap((node) => tagsOf(node, 'example'))
    .map(({ comment }) => ts.getTextOfJSDocComment(comment).replace(/^```.*\n?/gm, ''));
  expect(examples.length).toBeGreaterThan(80);
  const blocks = examples.flatMap((example) => [givenTo(example), example]);
  const text = blocks.map((code) => ['```js', code.trim(), '```\n'].join('\n')).join('\n');
  const page = join(folderWith([['hovers.md', text]]), 'hovers.md');
  const quote = (_, line) => `"${text.split('\n')[line - 1]}"`;
  const problems = [...typeProblems(page), ...runProblems(page)];
  expect(problems.join('\n').replace(/line (\d+)/g, quote)).toBe('');
});

test('createRng, and each method of Rng and Bank, has an example and explains its parameters', () => {
  const isOurs = (node) =>
    ts.isMethodDeclaration(node)
      ? /^(BaseRng|SingleDraws|Rng|Bank)$/.test(node.parent.name.text)
      : ts.isFunctionDeclaration(node) && node.name.text === 'createRng';
  const functions = declarations.filter(isOurs);
  expect(functions.length).toBeGreaterThan(50);
  const isBare = (node) =>
    tagsOf(node, 'example').length === 0 ||
    node.parameters.some((parameter) => ts.getJSDocParameterTags(parameter).length === 0);
  // An overload with no comment of its own shows the first one's.
  const shown = functions.filter(
    (node, index) =>
      node.jsDoc?.length || node.name.getText() !== functions[index - 1]?.name.getText(),
  );
  const nameOf = (node) => `${node.getSourceFile().fileName}: ${node.name.getText()}`;
  expect(shown.filter(isBare).map(nameOf)).toEqual([]);
});
