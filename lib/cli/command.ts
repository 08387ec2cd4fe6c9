import { parseArgs } from 'node:util';
import { describe } from '../common/errors.js';

/** A mistake on the command line, which ends the command with exit code 2. */
export class UsageError extends Error {}

export function warn(message: string): void {
  process.stderr.write(`thundering: warning: ${message}\n`);
}

export interface Flag {
  /** What help calls its value, such as 'FILE'. A flag with none is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly about: string;
}

type Flags = Readonly<Record<string, Flag>>;

/** The flags that were given: text, or true for a switch. */
export type Given<Known extends Flags> = {
  readonly [Name in keyof Known]?: Known[Name] extends { value: string } ? string : true;
};

export interface Command {
  /** Resolves to the exit code. */
  run(name: string, args: string[]): Promise<number>;
}

interface Definition<Known extends Flags> {
  readonly about: string;
  /** What help calls the one file that it takes with no flag, such as 'MODEL'. */
  readonly operand?: string;
  readonly flags: Known;
  /** Each without the leading `thundering COMMAND`. */
  readonly examples: readonly string[];
  readonly run: (given: Given<Known>, operand: string) => Promise<number>;
}

const HELP: Flag = { short: 'h', about: 'Show this help' };

/** Two aligned columns. The right one may have several lines. */
export function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length)) + 2;
  const indent = `\n${' '.repeat(width + 2)}`;
  return rows.map(([a, b]) => `  ${a.padEnd(width)}${b.replaceAll('\n', indent)}\n`).join('');
}

function helpOf(
  name: string,
  { about, operand, examples }: Omit<Definition<Flags>, 'run'>,
  flags: Flags,
): string {
  const rows = Object.entries(flags).map(([long, flag]): [string, string] => [
    `${flag.short ? `-${flag.short},` : '   '} --${long} ${flag.value ?? ''}`.trimEnd(),
    flag.about,
  ]);
  const shown = examples.map((example) => `  ${`thundering ${name} ${example}`.trimEnd()}\n`);
  return (
    `Usage: thundering ${name} ${operand ? `${operand} ` : ''}[options]\n\n${about}\n\n` +
    `Options:\n${columns(rows)}\nExamples:\n${shown.join('')}`
  );
}

/** Node puts this character in place of any bytes that are not UTF-8, and so loses them. */
export const isNotUtf8 = (text: string): boolean => text.includes('\uFFFD');

/** A seed or a file's name is taken as it is, though a script with CRLF endings adds a CR. */
function warnOfOuterSpace(label: string, text: string): void {
  if (text === text.trim()) return;
  warn(`${label} is ${describe(text)}, and the space or line ending counts as part of it`);
}

export function checkPath(label: string, path: string): void {
  if (path === '') throw new UsageError(`${label} needs a value`);
  if (isNotUtf8(path)) {
    throw new UsageError(`${label} is ${describe(path)}, which is not UTF-8: use another name`);
  }
  warnOfOuterSpace(label, path);
}

function warnOfOddText(label: string, text: string): void {
  if (text === '') warn(`${label} is empty, as it would be from a variable that is not set`);
  if (isNotUtf8(text)) {
    warn(
      `${label} is ${describe(text)}, which is not UTF-8: ` +
        'any other such byte in the place of \uFFFD gives the same values',
    );
  }
  warnOfOuterSpace(label, text);
}

/** Respells `-o=x` as `--output=x`. Read as it stands, it would name the file `=x`. */
function withLongName(arg: string, flags: Flags): string {
  const [, typed = '', rest = ''] = /^-([^-=][^=]*)(=.*)?$/s.exec(arg) ?? [];
  // Otherwise `-output` would be read as -o, with the value "utput".
  if (Object.hasOwn(flags, typed)) throw new UsageError(`-${typed} needs two hyphens: --${typed}`);
  const name = Object.keys(flags).find((long) => flags[long].short === typed);
  return name && rest ? `--${name}${rest}` : arg;
}

/** Respells the flags' names, and no value: in lower case, and without a CRLF script's CR. */
function withPlainNames(args: string[], flags: Flags): string[] {
  const valued = Object.entries(flags).flatMap(([name, { value, short }]) =>
    value ? [`--${name}`, ...(short ? [`-${short}`] : [])] : [],
  );
  let isValue = false;
  return args.flatMap((arg) => {
    const plain = isValue
      ? arg
      : withLongName(
          arg.replace(/^--[^=]+|^-\w\s+$/, (name) => name.trim().toLowerCase()),
          flags,
        );
    const isStrayEnding = !isValue && arg === '\r';
    isValue = !isValue && valued.includes(plain);
    return isStrayEnding ? [] : [plain];
  });
}

function adviceOn(stray: string): string {
  if (/^[–—−]/.test(stray)) return ': an option starts with two plain hyphens, not a dash';
  return ': a value needs its option before it, and quotation marks if it has spaces';
}

/** The operand, if there may be one, is given under its own name. */
function parseFlags(
  args: string[],
  flags: Flags,
  operand: string | undefined,
): Record<string, string | true | undefined> {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  const given: Record<string, string | true> = {};
  // Strict parsing would refuse `--seed -1`.
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') {
      if (operand === undefined || operand in given) {
        throw new UsageError(`unexpected argument ${token.value}${adviceOn(token.value)}`);
      }
      checkPath(operand, (given[operand] = token.value));
    }
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(flags, name)) throw new UsageError(`unknown option ${rawName}`);
    if (name in given) throw new UsageError(`--${name} was given twice`);
    const takesValue = flags[name].value !== undefined;
    if (!takesValue && value !== undefined) throw new UsageError(`--${name} takes no value`);
    if (takesValue && (value === undefined || (!inlineValue && value.startsWith('--')))) {
      throw new UsageError(`--${name} needs a value`);
    }
    if (flags[name].value === 'FILE') checkPath(`--${name}`, value ?? '');
    if (flags[name].value === 'TEXT') warnOfOddText(`--${name}`, value ?? '');
    given[name] = value ?? true;
  }
  return given;
}

export function defineCommand<const Known extends Flags>(definition: Definition<Known>): Command {
  const flags = { ...definition.flags, help: HELP };
  return {
    async run(name, args) {
      const { operand } = definition;
      const given = parseFlags(withPlainNames(args, flags), flags, operand);
      if (given.help) {
        process.stdout.write(helpOf(name, definition, flags));
        return 0;
      }
      if (operand && !(operand in given)) throw new UsageError(`${name} needs a ${operand}`);
      return definition.run(given as Given<Known>, operand ? String(given[operand]) : '');
    },
  };
}
