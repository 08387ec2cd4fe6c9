import { isCardFailure, type Problem } from './addon.js';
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

/** Tries each step on the way to a working card, if there is an addon to try them with. */
export async function examineCard(settings: Settings): Promise<StepFinding[]> {
  const addon = loadCardAddon();
  if (typeof addon === 'string') return [];
  const card = new Card(addon, settings);
  const problems: Problem[] = card.probe();
  let kernel: string | undefined;
  try {
    if (problems.length === 0) {
      const { platform, piUnits, optionUnits } = await card.open();
      kernel = `platform ${platform}, ${piUnits} π units, ${optionUnits} option units`;
    }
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
  return [
    finding('xrt', true),
    finding('card', problemAt('xrt') === undefined, `device ${settings.device}`),
    // Where XRT cannot exist, the driver reads no files.
    finding('xclbin', process.platform === 'linux', settings.xclbin),
    finding('self-test', kernel !== undefined, kernel),
  ];
}
