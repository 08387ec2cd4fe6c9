import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { projectRoot } from '../../scripts/support/run.mjs';

const LIB = join(projectRoot, 'lib');

/** The files that each alias of scripts/build/compile.mjs stands for, in any runtime. */
const ALIASES = {
  '#platform': ['platform/node.ts', 'platform/browser.ts', 'platform/workerd.ts'],
  '#native': ['backends/cpu/native.ts', 'backends/cpu/no-native.ts'],
  '#fpga': ['backends/fpga/node.ts', 'backends/fpga/browser.ts'],
  '#threads': ['montecarlo/simulate/threads/node.ts', 'montecarlo/simulate/threads/browser.ts'],
};

/** Of types too, and dynamic ones. */
function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(LIB, file), 'utf8'));
  return importedFiles.flatMap(({ fileName: name }) =>
    name.startsWith('.')
      ? relative(LIB, join(LIB, dirname(file), name.replace(/\.js$/, '.ts')))
      : (ALIASES[name] ?? []).map((path) => join(path)),
  );
}

/** One cycle for each import that closes one, by depth-first search. */
function cyclesIn(graph) {
  const [cycles, done] = [[], new Set()];
  function visit(file, path) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    else if (!done.has(file)) {
      for (const next of new Set(graph.get(file))) visit(next, [...path, file]);
      done.add(file);
    }
  }
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

const files = readdirSync(LIB, { recursive: true }).filter((file) => file.endsWith('.ts'));
const graph = new Map(files.map((file) => [file, importsOf(file)]));

test('lib/ has no import cycle, even of types', () => {
  expect(cyclesIn(graph)).toEqual([]);
});

test('a cycle through an import of a type would be found', () => {
  const [laws, buffer] = ['laws.ts', 'word-buffer.ts'].map((name) => join('distributions', name));
  expect(
    cyclesIn(
      new Map([
        [buffer, graph.get(buffer)],
        [laws, [buffer]],
      ]),
    ),
  ).toHaveLength(1);
});
