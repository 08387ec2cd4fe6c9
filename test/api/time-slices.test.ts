// The queue for work on the calling thread, on a clock that only the work moves.
import { beforeEach, expect, test, vi } from 'vitest';
import { fillInTimeSlices, inTimeSlice } from '../../lib/backends/engine/time-slices.js';
import { ARRAY_TYPES } from '../../lib/common/arrays.js';
import { samplerFor } from '../../lib/distributions/every-kind.js';
import { multinomial, multivariateNormal, normal } from '../../lib/distributions/families/index.js';
import { failure } from '../support/common.js';

const clock = vi.hoisted(() => ({ time: 0 }));

vi.mock('#platform', () => ({
  now: () => clock.time,
  nextMacrotask: () => new Promise(setImmediate),
}));

beforeEach(() => void (clock.time += 10));

const quarterOfASlice = () => (clock.time += 0.25);

async function longJob(name, pieces, log) {
  for (let i = 0; i < pieces; i++) await inTimeSlice(() => quarterOfASlice() && log.push(name));
}

test.each([400, 4000])('%i jobs run in order, and hold the event loop for 1 ms', async (count) => {
  const [log, delays] = [[], []];
  const jobs = Promise.all(Array.from({ length: count }, (_, name) => longJob(name, 1, log)));
  while (log.length < count) {
    const before = clock.time;
    await new Promise(setImmediate);
    delays.push(clock.time - before);
  }
  await jobs;
  expect(log).toEqual(Array.from({ length: count }, (_, name) => name));
  expect(Math.max(...delays)).toBe(1);
});

test('long jobs take turns piece by piece', async () => {
  const log = [];
  await Promise.all([...'abc'].map((name) => longJob(name, 3, log)));
  expect(log.join('')).toBe('abcabcabc');
});

test('short jobs pass a crowd of long ones, yet cannot starve them', async () => {
  const log = [];
  const long = Array.from({ length: 100 }, () => longJob('L', 2, log));
  const short = Array.from({ length: 4 }, () => inTimeSlice(() => log.push('s'), undefined, true));
  await Promise.all([...long, ...short]);
  expect(log.slice(0, 10).join('')).toBe('LsLsLsLsLL');
});

test('an aborted job leaves before the event loop turns, and the rest go on', async () => {
  const log = [];
  const abort = new AbortController();
  const first = longJob('first', 1, log);
  const leaving = inTimeSlice(() => log.push('aborted'), abort.signal);
  const last = longJob('last', 1, log);
  abort.abort();
  await expect(leaving).rejects.toThrow(failure('ABORT_ERR'));
  expect(log).toEqual([]);
  await Promise.all([first, last]);
  expect(log).toEqual(['first', 'last']);
});

test('work that throws, or that queues more work, holds up nobody', async () => {
  const outcomes = await Promise.allSettled([
    inTimeSlice(() => JSON.parse('{')),
    inTimeSlice(() => inTimeSlice(() => 'inner')),
  ]);
  expect(outcomes).toMatchObject([{ status: 'rejected' }, { value: 'inner' }]);
});

const ones = (length) => Array(length).fill(1);
const identity = (length) => ones(length).map((_, i, row) => row.map((_, j) => Number(i === j)));

test.each([
  ['normals', () => normal(), [8192]],
  [
    'a wide multivariateNormal',
    () => multivariateNormal(ones(512), identity(512)),
    ones(16).fill(512),
  ],
  ['a wide multinomial', () => multinomial(1e9, ones(2048)), ones(4).fill(2048)],
])('a fill of %s is cut by its cost, down to one row', async (_, make, expected) => {
  const pieces = [];
  const engine = { speed: 1, fill: ({ steps }) => (pieces.push(steps), 2 * steps) };
  const sampler = samplerFor(make(), ARRAY_TYPES.float64);
  const place = { firstStream: 0n, streams: 1, position: 0n, entry: 0 };
  const job = { ...place, steps: 8192, layout: 'single', sampler };
  await fillInTimeSlices(engine, job, new Float64Array(8192), 0, {});
  expect(pieces).toEqual(expected);
});
