import { expect, test } from 'vitest';
import { runForJson, tool } from './support/commands.js';
import { project } from './support/projects.js';

const SOURCE = `const { createRng, gamma } = require('thundering');
  test('async work settles', async () => {
    const out = await createRng(1).fillAsync(new Float64Array(1e5), gamma(2));
    expect(out.at(-1)).toBe(createRng(1).fill(new Float64Array(1e5), gamma(2)).at(-1));
    for await (const chunk of createRng(1).reader({ length: 9 })) expect(chunk).toHaveLength(9);
  }, 60000);`;

test.each([
  ['node', false],
  ['jsdom', false],
  ['jsdom', true],
])("Jest's timers, faked before the import, in %s (legacy: %s)", async (name, legacyFakeTimers) => {
  const config = {
    fakeTimers: { enableGlobally: true, legacyFakeTimers },
    testEnvironment: tool(`jest-environment-${name}`),
    transform: {},
  };
  const folder = project({ 'a.test.js': SOURCE, 'jest.config.json': JSON.stringify(config) });
  const jest = [process.execPath, tool('jest/bin/jest.js'), '--runInBand', '--json'];
  expect((await runForJson(folder, jest)).numPassedTests).toBe(1);
});
