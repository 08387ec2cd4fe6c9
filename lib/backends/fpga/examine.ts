import { isCardFailure, type KernelInfo, type Problem } from './addon.js';
import { Card } from './card.js';
import { loadCardAddon } from './node.js';
import type { Settings } from './settings.js';
import type { FpgaStep } from './types.js';

export interface StepFinding {
  step: FpgaStep;
  /** 'skipped' if it needs an earlier step that failed. */
  status: 'ok' | 'failed' | 'skipped';
  /** What was found or, if it failed, what to do. */
  detail: string | undefined;
}

export interface CardFinding {
  steps: StepFinding[];
  /** If the card passed them all. */
  kernel: KernelInfo | undefined;
}

export function describeKernel({
  platform,
  computeUnits,
  mhz,
  piUnits,
  optionUnits,
  hasStreamMode,
}: KernelInfo): string {
  const clock = mhz === undefined ? 'no clock recorded' : `${mhz} MHz`;
  const count =
    computeUnits === 1 ? '1 compute unit with' : `${computeUnits} compute units, each with`;
  const streamMode = hasStreamMode ? 'the stream mode' : 'no stream mode';
  return `platform ${platform}, ${clock}, ${count} ${piUnits} π units, ${optionUnits} option units and ${streamMode}`;
}

/** Tries each step on the way to a working card, if there is an addon to try them with. */
export async function examineCard(settings: Settings): Promise<CardFinding> {
  const addon = loadCardAddon();
  if (typeof addon === 'string') return { steps: [], kernel: undefined };
  const card = new Card(addon, settings);
  const problems: Problem[] = card.probe();
  let kernel: KernelInfo | undefined;
  try {
    if (problems.length === 0) kernel = await card.open();
  } catch (error) {
    if (!isCardFailure(error)) throw error;
    problems.push({
      step: error.step === 'run' ? 'self-test' : error.step,
      problem: error.message,
    });
  }

  const problemAt = (step: FpgaStep): string | undefined =>
    problems.find((candidate) => candidate.step === step)?.problem;
  const finding = (step: FpgaStep, wasTried: boolean, found?: string): StepFinding => {
    const problem = problemAt(step);
    if (problem !== undefined) return { step, status: 'failed', detail: problem };
    return { step, status: wasTried ? 'ok' : 'skipped', detail: wasTried ? found : undefined };
  };
  const steps = [
    finding('xrt', true),
    finding('card', problemAt('xrt') === undefined, `device ${settings.device}`),
    // Where XRT cannot exist, the driver reads no files.
    finding('xclbin', process.platform === 'linux', settings.xclbin),
    finding('self-test', kernel !== undefined, kernel && describeKernel(kernel)),
  ];
  return { steps, kernel };
}
