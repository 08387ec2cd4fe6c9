import manifest from '../../package.json' with { type: 'json' };
import { messageOf } from '../common/errors.js';
import { isCardFailure, type KernelInfo } from '../backends/fpga/addon.js';
import { examineCard, type CardFinding, type StepFinding } from '../backends/fpga/examine.js';
import { abandonCard } from '../backends/fpga/node.js';
import { settingsOf } from '../backends/fpga/settings.js';
import { backends, createRng, type BackendInfo, type FpgaOptions } from '../index.js';
import { columns, defineCommand } from './command.js';
import { CARD_FLAGS, cardOptions } from './common-flags.js';

const SELF_TEST_WORDS = 4096;
/** The XOR of the first SELF_TEST_WORDS words of seed 42. */
const SELF_TEST_ANSWER = -275488158;
/** Enough that other threads take part. */
const ASYNC_TEST_WORDS = 2 ** 20;

const HOW_TO_COMPILE =
  'With a C++20 compiler, make and Python installed, run `npx thundering compile`.\n' +
  "The package's docs/install.md has more. WASM gives the same values.";

/** For a working card, it has what `openFpga` says of the kernel too. */
interface Finding extends BackendInfo, Partial<KernelInfo> {
  /** Whether it gave the known answer, if it is available. */
  selfTest: 'passed' | 'failed' | undefined;
  /** For the FPGA: the steps to a working card. */
  steps?: StepFinding[];
}

function examine(info: BackendInfo, fpga: FpgaOptions): Finding {
  if (!info.available) return { ...info, selfTest: undefined };
  // A bank, since so short a fill of a generator would not reach the card.
  const bank = createRng({ seed: 42, backend: info.name, fpga }).streams({ count: 1 });
  const words = bank.fill(new Int32Array(SELF_TEST_WORDS));
  const isRight = words.reduce((sum, word) => sum ^ word) === SELF_TEST_ANSWER;
  return { ...info, selfTest: isRight ? 'passed' : 'failed' };
}

/** An async fill asks more of a runtime than a plain one does: threads and shared memory. */
async function examineCpu(info: BackendInfo): Promise<Finding> {
  const finding = examine(info, {});
  if (finding.selfTest !== 'passed') return finding;
  const rng = createRng({ seed: 42, backend: info.name });
  const expected = rng.clone().fill(new Int32Array(ASYNC_TEST_WORDS));
  try {
    const words = await rng.fillAsync(new Int32Array(ASYNC_TEST_WORDS), undefined, { threads: 2 });
    return Buffer.from(words.buffer).equals(Buffer.from(expected.buffer))
      ? finding
      : { ...info, selfTest: 'failed' };
  } catch (error) {
    const reason = `an async fill failed: ${messageOf(error)}`;
    return { ...info, available: false, reason, selfTest: 'failed' };
  }
}

function examineFpga(
  info: BackendInfo,
  fpga: FpgaOptions,
  { steps, kernel }: CardFinding,
): Finding {
  let failed = steps.find(({ status }) => status === 'failed');
  if (!failed) {
    try {
      return { ...examine(info, fpga), ...kernel, steps };
    } catch (error) {
      if (!isCardFailure(error)) throw error;
      failed = { step: 'self-test', status: 'failed', detail: error.message };
      steps = [...steps.slice(0, -1), failed];
    }
  }
  const selfTest = failed.step === 'self-test' ? 'failed' : undefined;
  const reason = info.reason ?? failed.detail;
  return { ...info, available: false, reason, kernel: undefined, selfTest, steps };
}

function describeStep({ step, status, detail }: StepFinding): [string, string] {
  const sentences = detail?.replace(/(?<=\.) (?=[A-Z])/g, '\n');
  return [step, sentences === undefined ? status : `${status}: ${sentences}`];
}

function describe({ name, reason, kernel, selfTest, steps = [] }: Finding): string {
  if (steps.length > 0) {
    const verdict = reason
      ? 'not available (a card is optional)'
      : `available, self-test ${String(selfTest)}`;
    return `${verdict}\n${columns(steps.map(describeStep)).trimEnd()}`;
  }
  if (reason === undefined) return `available (${String(kernel)}), self-test ${String(selfTest)}`;
  // Compiling cures neither a failed self-check nor a bundler that left the addon out.
  const needsCompiling = name === 'native' && /no prebuilt addon|did not load/.test(reason);
  return `not available: ${reason}${needsCompiling ? `\n${HOW_TO_COMPILE}` : ''}`;
}

export const command = defineCommand({
  about:
    'Shows which back ends work here, and what to do about those that do not. It programs the\n' +
    'FPGA card, if one is configured. It fails if that card or the default back end cannot be\n' +
    'used, or if any back end gives a wrong answer.',
  flags: {
    json: { about: 'Print the findings as JSON' },
    ...CARD_FLAGS,
  },
  examples: ['', '--json', '--xclbin thundering.xclbin'],
  async run({ json, ...given }) {
    const fpga = cardOptions(given);
    const settings = settingsOf(fpga, '--');
    const card = await examineCard(settings);
    const findings: Finding[] = [];
    for (const info of backends({ fpga })) {
      findings.push(info.name === 'fpga' ? examineFpga(info, fpga, card) : await examineCpu(info));
    }
    const isCardAtFault = settings.xclbin !== '' && !findings[0].available;

    let chosen: string | undefined;
    let problem: string | undefined;
    try {
      // So that 'auto' does not choose it, or warn of what the steps have said.
      if (isCardAtFault) abandonCard(settings);
      chosen = createRng({ seed: 0, fpga }).backend;
    } catch (error) {
      problem = messageOf(error);
    }
    const { version } = manifest;
    const platform = `Node ${process.versions.node}, ${process.platform}-${process.arch}`;
    process.stdout.write(
      json
        ? `${JSON.stringify({ version, platform, backends: findings, chosen, problem }, null, 2)}\n`
        : `thundering ${version} on ${platform}\n\n` +
            columns(findings.map((finding) => [finding.name, describe(finding)])) +
            `\n${chosen ? `The default back end is ${chosen}.` : String(problem)}\n`,
    );
    const isWell = chosen !== undefined && findings.every(({ selfTest }) => selfTest !== 'failed');
    return isWell && !isCardAtFault ? 0 : 1;
  },
});
