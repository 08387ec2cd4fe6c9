import { pathToFileURL } from 'node:url';
import { BLOCK_SIZE, estimatePi, merge, priceEuropeanOption } from 'thundering/montecarlo';
import { expect, test } from 'vitest';
import { CLI, runCli, runModule } from '../support/processes.js';
import { CALL } from './support.js';

const TERMS = '--spot 100 --strike 105 --rate 0.05 --volatility 0.2 --maturity 1';

function output(args) {
  const { status, stdout, stderr } = runCli(args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

test('pi shows its estimate to the digits that mean something', () => {
  expect(output('pi --seed 42 --draws 100,003')).toMatch(
    /estimate +3\.1409\n.*standard error +0\.0052\n.*π +3\.1416, 0\.13 standard errors away\n.*78,525 of 100,003/,
  );
});

test('option shows the price beside the closed form', () => {
  expect(output(`option --seed 42 ${TERMS} --paths 1e6`)).toMatch(
    /call price +8\.0\d\d\n.*standard error +0\.013\n.*closed form +8\.021, /,
  );
  expect(output(`option --seed 1 --type put ${TERMS.replace('maturity 1', 'maturity 0')}`)).toMatch(
    /put price +5\.000000\n.*\n.*closed form +5\.000000\n/,
  );
});

test('--json gives the results of the library, and ranges of them merge', async () => {
  const run = (args) => JSON.parse(output(`${args} --seed 42 --streams 100 --json`));
  const parts = [run(`pi -n ${BLOCK_SIZE} --backend wasm`), run(`pi -n 7 --first ${BLOCK_SIZE}`)];
  expect(merge(parts)).toEqual(await estimatePi({ seed: 42, streams: 100, draws: BLOCK_SIZE + 7 }));
  expect(run(`option ${TERMS.replace('0.05', '-0.01')} --paths 1e5 --threads 2`)).toEqual(
    await priceEuropeanOption({ ...CALL, rate: -0.01, seed: 42, streams: 100, paths: 1e5 }),
  );
});

test('an unseeded run shows the key that repeats it', () => {
  const { stdout, stderr } = runCli('pi --draws 1e5');
  expect(output(`pi --draws 1e5 ${/--key \w{64}/.exec(stderr)[0]}`)).toBe(stdout);
});

test('on a terminal, a long job draws a progress bar', () => {
  const { stderr } = runModule(`
    process.stderr.isTTY = true;
    const write = process.stderr.write.bind(process.stderr);
    process.stderr.write = (text) => write(text, () => process.exit());
    process.argv = ['node', 'thundering', 'pi', '--seed', '1', '--draws', '1e15'];
    await import(${JSON.stringify(pathToFileURL(CLI))});
  `);
  expect(stderr).toMatch(/\[-+\] 0% .* draws, .* left/);
});

test.each([
  ['pi --draws 0', /--draws must be from 1/],
  ['pi --draws NaN', /--draws must be a whole number/],
  ['pi --first 5', /first must be a multiple/],
  ['pi --streams 0', /--streams must be from 1/],
  ['option --spot 100 --strike 105', /needs --rate, --volatility, --maturity/],
  [`option ${TERMS.replace('0.2', '-0.2')}`, /volatility must be a number from 0/],
  [`option ${TERMS.replace('0.05', 'five')}`, /--rate must be a number/],
  [`option ${TERMS} --type swap`, /--type must be one of/],
])('%s is bad usage', (args, message) => {
  const { status, stdout, stderr } = runCli(args);
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
});
