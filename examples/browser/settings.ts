// A run is decided by its link alone: ?seed=42&x=0&y=1&distribution=normal:0,1
import { FAMILIES, type Parameter } from './families.js';

export interface Choice {
  readonly name: string;
  readonly parameters: readonly number[];
}

export interface Settings {
  readonly seed: string;
  readonly x: bigint;
  readonly y: bigint;
  readonly distribution: Choice;
}

const MAX_SEED_LENGTH = 200;

function refuse(name: string, expected: string, text: string): never {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  throw new Error(`${name} must be ${expected}, but got “${shown}”`);
}

function parseSeed(text: string): string {
  // A text field would drop a line break, and so show another seed than the one in use.
  if (text.length <= MAX_SEED_LENGTH && !/[\r\n]/.test(text)) return text;
  return refuse('seed', `one line of at most ${MAX_SEED_LENGTH} characters`, text);
}

function parseStream(name: string, text: string): bigint {
  if (/^\s*\d{1,20}\s*$/.test(text) && BigInt(text) < 2n ** 64n) return BigInt(text);
  return refuse(`stream ${name}`, 'a whole number from 0 to 2^64 − 1', text);
}

/**
 * A comma or a point may mark decimals or thousands. For a whole number 1,500 is 1500, and otherwise
 * 1.500 is 1.5. The other two cases could be either, and are refused.
 */
function parseParameter(
  family: string,
  [label, , min, max, isWhole]: Parameter,
  text: string,
): number {
  const name = `${family}'s ${label}`;
  let digits = text.trim().replace('−', '-');
  if (/^[+-]?[1-9]\d{0,2}[,.]\d{3}$/.test(digits)) {
    const asThousands = digits.replace(/[,.]/, '');
    const asDecimal = Number(digits.replace(',', '.'));
    if (digits.includes(',') && isWhole) digits = asThousands;
    else if (digits.includes(',') || isWhole) {
      throw new Error(
        `${name} “${digits}” could mean ${asThousands} or ${asDecimal}: type one of those`,
      );
    }
  }
  const value = digits === '' ? NaN : Number(digits.replace(',', '.'));
  if (value >= min && value <= max && (!isWhole || Number.isInteger(value))) return value;
  return refuse(name, `a ${isWhole ? 'whole ' : ''}number from ${min} to ${max}`, text);
}

/** Splits `gamma:3,1` into a family's name and its parameters' texts. */
function splitDistribution(text: string): [name: string, given: readonly string[]] {
  const colon = text.indexOf(':');
  const name = colon < 0 ? text : text.slice(0, colon);
  if (!Object.hasOwn(FAMILIES, name)) {
    refuse('distribution', `one of ${Object.keys(FAMILIES).join(', ')}`, name);
  }
  const labels = FAMILIES[name].parameters.map(([label]) => label);
  const given = colon < 0 ? [] : text.slice(colon + 1).split(',');
  if (given.length > labels.length) refuse('distribution', `${name}:${labels.join()}`, text);
  return [name, given];
}

function checkUniformRange(range: readonly number[]): readonly number[] {
  if (range[0] < range[1]) return range;
  return refuse("uniform's range", 'from a min to a higher max', range.join(', '));
}

/**
 * A value that is missing or bad gives way to its default, and a bad one is reported. The form
 * passes its parameters separately, as `typed`, since they may hold commas.
 */
export function parseQuery(
  query: URLSearchParams,
  typed?: readonly string[],
): { settings: Settings; problems: string[] } {
  const problems: string[] = [];
  function read<Input, Value>(
    given: Input | null | undefined,
    initial: Input,
    parse: (input: Input) => Value,
  ): Value {
    try {
      return parse(given ?? initial);
    } catch (error) {
      problems.push((error as Error).message);
      return parse(initial);
    }
  }

  const seed = read(query.get('seed'), '42', parseSeed);
  const x = read(query.get('x'), '0', (text) => parseStream('x', text));
  const y = read(query.get('y'), '1', (text) => parseStream('y', text));
  const [name, given] = read(query.get('distribution'), 'normal', splitDistribution);
  const values = FAMILIES[name].parameters.map((parameter, index) =>
    read((typed ?? given).at(index), String(parameter[1]), (text) =>
      parseParameter(name, parameter, text),
    ),
  );
  const parameters = name === 'uniform' ? read(values, [0, 1], checkUniformRange) : values;
  return { settings: { seed, x, y, distribution: { name, parameters } }, problems };
}

export function formatQuery({ seed, x, y, distribution: { name, parameters } }: Settings): string {
  const distribution = `${name}:${parameters.join()}`;
  return `?seed=${encodeURIComponent(seed)}&x=${x}&y=${y}&distribution=${distribution}`;
}
