#!/usr/bin/env node
import manifest from '../../package.json' with { type: 'json' };
import { codeOf, messageOf } from '../common/errors.js';
import { columns, UsageError, type Command } from './command.js';
import { fileError, isClosedPipe } from './files/file-errors.js';

type Entry = readonly [summary: string, load: () => Promise<{ command: Command }>];

const COMMANDS = new Map<string, Entry>([
  [
    'generate',
    ['Write random values as text, CSV, NumPy or raw bytes', () => import('./generate/command.js')],
  ],
  [
    'simulate',
    ['Run your own model many times, on every core', () => import('./simulate/command.js')],
  ],
  ['pi', ['Estimate π by Monte Carlo', () => import('./pi.js')]],
  ['option', ['Price a European option by Monte Carlo', () => import('./option.js')]],
  ['quality', ['Test that the streams are independent', () => import('./quality/command.js')]],
  ['speed', ['Measure each back end that works here', () => import('./speed/command.js')]],
  [
    'doctor',
    ['Show which back ends work here, and how to mend the others', () => import('./doctor.js')],
  ],
  ['compile', ['Compile the addon, where no prebuilt one fits', () => import('./compile.js')]],
]);

const HELP = `Usage: thundering COMMAND [options]

Reproducible random streams: the same bits on every back end.

Commands:
${columns([...COMMANDS].map(([name, [summary]]) => [name, summary]))}
\`thundering COMMAND --help\` lists a command's options, and \`thundering --version\` the version.
Exit codes: 0 for success, 1 for failure, 2 for bad usage.
`;

const BAD_ARGUMENT_CODES = ['ERR_THUNDERING_OPTION', 'ERR_THUNDERING_RANGE', 'ERR_THUNDERING_TYPE'];

async function run(args: string[]): Promise<number> {
  if (args.length === 0) {
    process.stderr.write(HELP);
    return 2;
  }
  const name = args[0].trim().toLowerCase();
  const rest = args.slice(1);
  if (name === 'help' && rest.length > 0) return run([rest[0], '--help']);
  if (['--help', '-h', 'help', '--version', '-v'].includes(name)) {
    process.stdout.write(name.includes('v') ? `${manifest.version}\n` : HELP);
    return 0;
  }
  const entry = COMMANDS.get(name);
  try {
    if (!entry) throw new UsageError(`unknown command ${name}`);
    return await (await entry[1]()).command.run(name, rest);
  } catch (error) {
    process.stderr.write(`thundering: ${messageOf(error)}\n`);
    if (!(error instanceof UsageError || BAD_ARGUMENT_CODES.includes(codeOf(error)))) return 1;
    process.stderr.write(`See \`thundering ${entry ? `${name} ` : ''}--help\`.\n`);
    return 2;
  }
}

// With no listener, these events would end the process with a stack trace.
let writeFailure: unknown;
process.stdout.on('error', (error: unknown) => (writeFailure ??= error));
process.stderr.on('error', () => undefined);

// A command that did not wait for its writes has not noticed that they failed.
process.once('beforeExit', (code) => {
  if (code !== 0 || !writeFailure || isClosedPipe(writeFailure)) return;
  process.stderr.write(`thundering: ${fileError('write', 'the output', writeFailure).message}\n`);
  process.exitCode = 1;
});

process.exitCode = await run(process.argv.slice(2));
