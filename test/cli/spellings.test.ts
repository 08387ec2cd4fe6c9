// Flags and state files as people type them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRng } from 'thundering';
import { describe, expect, test } from 'vitest';
import {
  parseBigint,
  parseNumber,
  parseRate,
  parseSmallNumber,
  splitNumbers,
} from '../../lib/cli/values.js';
import { scratchFolder } from '../support/common.js';
import { runCli } from '../support/processes.js';

describe('numbers', () => {
  const MILLIONS = ['1000000\r', ' +1e6 ', '1.00E+06', '1e+006', '1000000.0', '1_000_000', '10^6'];
  const GROUPED = ['1,000,000', '1 000 000', '1\u202f000\u202f000', "1'000'000", '10,00,000'];

  test.each([...MILLIONS, ...GROUPED, '10**6', '0XF_4240'])('%j is a million', (text) => {
    expect(parseBigint('--n', text)).toBe(1_000_000n);
  });

  test('a whole number is exact', () => {
    expect(parseBigint('--n', '2^64 - 1')).toBe(18446744073709551615n);
    expect(parseBigint('--n', '1.8446744073709551615e19')).toBe(18446744073709551615n);
  });

  test.each([
    '',
    '-1',
    '1.000',
    '1.5',
    '1,5',
    '1,0000',
    '1,000 000',
    '1 2',
    '1k',
    '10²',
    '2^1-3',
    '1_',
    '0,100',
    '0 100',
    '01,000',
    '1,000E+03',
  ])('%j is no whole number', (text) =>
    expect(() => parseBigint('--n', text)).toThrow(/--n must be a whole number/),
  );

  test.each([
    [parseNumber, '1,000', 1000],
    [parseNumber, '-1,234,567.5\r', -1234567.5],
    [parseNumber, '1_000.000_1', 1000.0001],
    [parseNumber, '−.5E1', -5],
    [parseNumber, '1.000', 1],
    [parseNumber, '2^32-1', 4294967295],
    [parseNumber, '0xff', 255],
    [parseSmallNumber, '1/12', 1 / 12],
    [parseSmallNumber, '30/365.25', 30 / 365.25],
    [parseRate, '0.7 %', 0.007],
  ])('%o reads %j', (parse, text, value) => expect(parse('--x', text)).toBe(value));

  test.each([
    [parseNumber, '99,5'],
    [parseNumber, '0,050'],
    [parseNumber, '1.000,50'],
    [parseNumber, '1234,567'],
    [parseNumber, '1,250E-03'],
    [parseSmallNumber, '1,250'],
    [parseRate, '2,125%'],
  ])('%o names the decimal comma in %j', (parse, text) => {
    expect(() => parse('--x', text)).toThrow(/decimal comma/);
  });

  test.each([
    ['1,000,5,3', '1,000'],
    ['1,1,000,000', '1,000,000'],
    ['-5, -1,00,000', '-1,00,000'],
    ['2,050.5,1', '2,050.5'],
    ['1,0,05', '0,05'],
  ])('the list %s is refused for its %s', (text, number) => {
    expect(() => splitNumbers('--x', text)).toThrow(`--x: ${number} looks like one number`);
  });

  test.each(['1,500', '10,0,0.05', '01,09', '1, 007', '0.5,01'])('%s is a list', (text) => {
    expect(splitNumbers('--x', text)).toEqual(text.split(/, ?/));
  });

  test.each(['', '1/2/3', '1.2.3/4', '10 100', '1/0', '1e999', '5%', '$5', 'NaN', '-2^2'])(
    '%j is no number',
    (text) => {
      expect(() => parseNumber('--x', text)).toThrow(/--x must be a number such as [^:]*$/);
    },
  );
});

describe('command lines', () => {
  const { key } = createRng(1);
  const OPTION = 'option --seed 1 -n 100 --strike 990 --volatility 0.2';
  const QUALITY = 'quality --scale 1e-9 --pairs 1 --json';

  test.each([
    [
      `Generate --Key 0x${key.toUpperCase()}\r --format CSV --type Float32 --backend=WASM\r \r`,
      'generate --seed 1 --format csv --type float32',
    ],
    ['generate --seed 1 -d Integer:1,1_000\r', 'generate --seed 1 -d integer:1,1000'],
    ['generate --seed 1 -n=2 -d=normal:0,1.000', 'generate --seed 1 -n 2 -d normal'],
    ['generate --seed 1 -d binomial:5,1.000', 'generate --seed 1 -d binomial:5,1'],
    ['generate --seed=--A', 'generate --SEED=--A'],
    [`pi --key 0X${key} -n 1,000 --JSON\r`, 'pi --seed 1 -n 1000 --json'],
    [
      `${OPTION} --type PUT --spot 1,000 --rate 5% --maturity 1/2`,
      `${OPTION} --type put --spot 1000 --rate 0.05 --maturity 0.5`,
    ],
    [`${QUALITY} --key 0x${key} --tests Rank\r`, `${QUALITY} --seed 1 --tests rank`],
  ])('%j', (typed, plain) => {
    const { status, stdout, stderr } = runCli(typed);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toBe(runCli(plain).stdout);
  });

  test.each(['--rate 0,050 --spot 99', '--rate 0.05 --spot 99,5'])('%s is refused', (terms) => {
    const stderr = expect.stringMatching(/decimal comma/);
    expect(runCli(`${OPTION} --maturity 1 ${terms}`)).toMatchObject({ status: 2, stderr });
  });

  test.each([
    ['-o=x.csv', 'x.csv'],
    ['-ox.csv', 'x.csv'],
    ['-o =x.csv', '=x.csv'],
  ])('%s writes %s', (flag, name) => {
    const cwd = scratchFolder();
    runCli(`generate ${flag}`, { cwd });
    expect(readdirSync(cwd)).toEqual([name]);
  });

  test('an empty seed keeps its values, with a warning', () => {
    expect(runCli('generate -n 1 --seed=')).toMatchObject({
      stdout: `${createRng('').float()}\n`,
      stderr: expect.stringMatching(/warning: --seed is empty/),
    });
  });

  test('a seed keeps its case and its line ending, with a warning', () => {
    expect(runCli('generate -n 1 --seed A\r')).toMatchObject({
      stdout: `${createRng('A\r').float()}\n`,
      stderr: expect.stringMatching(/warning: --seed is "A\\r"/),
    });
  });
});

describe('a file that is not what its name says', () => {
  const [a, b] = createRng(1).streams({ count: 2 }).fill(new Float64Array(2));

  test.each([
    ['z.tsv', '', `${a}\n${b}\n`, /warning: z.tsv gets plain text.*--format tsv\n$/],
    ['z.JSON', '', `${a}\n${b}\n`, /no json format: --format may be/],
    ['z.npz', '', `${a}\n${b}\n`, /no npz format: --format may be/],
    ['z.txt', '', `${a}\n${b}\n`, /^$/],
    ['z.tsv', ' --format tsv', `stream_0\tstream_1\n${a}\t${b}\n`, /^$/],
  ])('%s%s', (name, flags, text, warning) => {
    const cwd = scratchFolder();
    const result = runCli(`generate --seed 1 --streams 2 -n 1 --output ${name}${flags}`, { cwd });
    expect(result).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
    expect(readFileSync(join(cwd, name), 'utf8')).toBe(text);
  });
});

describe("damaged JSON gets the file's name and the parser's message", () => {
  const STATE = JSON.stringify(createRng(1), null, 2);
  const parserSays = (text) => {
    try {
      JSON.parse(text);
    } catch (error) {
      return error.message;
    }
  };

  test.each([
    ['a trailing comma', STATE.replace('\n}', ',\n}')],
    ['half its text', STATE.slice(0, 28)],
    ['a merge conflict', `<<<<<<< HEAD\n${STATE}`],
  ])('a state with %s', (_, text) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 's.json'), `\uFEFF${text}`, 'utf16le');
    expect(runCli('generate --state s.json', { cwd })).toMatchObject({
      status: 1,
      stderr: `thundering: s.json: cannot restore the saved state: it is not valid JSON (${parserSays(text)})\n`,
    });
  });

  test.each([
    ['a # in an unclosed string', '{"color":"#fff}'],
    ['a trailing comma after a 10 MB string', `{"a":"${'x'.repeat(1e7)}",}`],
    ['a million spaces before an error', `{"a":1,${' '.repeat(1e6)}?}`],
  ])('an input with %s', (_, text) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'model.mjs'), 'export default () => 1;');
    writeFileSync(join(cwd, 'in.json'), text);
    expect(runCli('simulate model.mjs -n 1 --input-file in.json', { cwd })).toMatchObject({
      status: 1,
      stderr: `thundering: cannot read in.json: ${parserSays(text)}\n`,
    });
  });
});
