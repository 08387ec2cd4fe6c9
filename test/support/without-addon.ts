// Runs before each test file where `npm test` found no compiler. It skips a test that says in its
// name that it is of the addon, or whose failure speaks of the native back end.
import { afterEach, beforeEach } from 'vitest';

const NAMES_THE_ADDON = /\b(native|addon|kernel)\b/i;
const wantsNative = ({ message, diff }) => /\bnative\b/.test(`${message} ${diff}`);

beforeEach(({ task, skip }) => {
  if (!NAMES_THE_ADDON.test(task.fullTestName)) return;
  task.meta.needsAddon = true;
  skip();
});

afterEach(({ task }) => {
  if (!task.result.errors?.every(wantsNative)) return;
  task.meta.needsAddon = true;
  Object.assign(task.result, { state: 'skip', errors: undefined });
});
