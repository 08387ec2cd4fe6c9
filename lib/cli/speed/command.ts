import { cpus } from 'node:os';
import { environment } from '#platform';
import manifest from '../../../package.json' with { type: 'json' };
import { BACKEND_NAMES } from '../../backends/engine/engine.js';
import { settingsOf } from '../../backends/fpga/settings.js';
import { MAX_THREADS } from '../../common/checks.js';
import { mustBe } from '../../common/errors.js';
import { backends, openFpga, type BackendName, type FpgaOptions } from '../../index.js';
import { defineCommand, UsageError } from '../command.js';
import { CARD_FLAGS, cardOptions, engineOptions } from '../common-flags.js';
import { allowedCores } from '../cores.js';
import { ifGiven, parseChoice, parseSmallNumber } from '../values.js';
import { WORKLOADS } from './workloads.js';
import { measure, type Measurement } from './measure.js';
import { formatReport, type CardReport, type WorkloadReport } from './report.js';

const MOST_SECONDS = 600;

function parseSeconds(text: string): number {
  const seconds = parseSmallNumber('--seconds', text);
  if (seconds > 0 && seconds <= MOST_SECONDS) return seconds;
  throw new UsageError(mustBe('--seconds', `above 0 and at most ${MOST_SECONDS}`, text));
}

/** It becomes the default card, so the workloads need not name it. */
async function openCard(fpga: FpgaOptions): Promise<CardReport> {
  const info = await openFpga(fpga);
  // The driver has checked that the xclbin agrees with this variable.
  if (environment('XCL_EMULATION_MODE') === 'hw_emu') return { ...info, kind: 'emulated' };
  return { ...info, kind: info.platform === 'simulated' ? 'simulated' : 'hardware' };
}

function cpuModel(): string {
  try {
    return cpus().at(0)?.model.trim() ?? 'unknown';
  } catch {
    // Deno throws unless it is run with --allow-sys.
    return 'unknown';
  }
}

function fastest(results: readonly Measurement[], card?: CardReport): BackendName | undefined {
  const real = results.filter(({ backend }) => backend !== 'fpga' || card?.kind === 'hardware');
  return real.sort((a, b) => b.rate - a.rate).at(0)?.backend;
}

export const command = defineCommand({
  about:
    'Times bank fills, π, option prices and normals on each back end that works here, with the CPU\n' +
    'time that they take, and says which to use. For an FPGA card it adds the rates on the chip,\n' +
    "beside the paper's. It fails if a card is configured but cannot be used.",
  flags: {
    backend: { value: 'NAME', about: 'Time only fpga, native or wasm' },
    threads: { value: 'N', about: `For native, up to ${MAX_THREADS}. By default, one a core` },
    seconds: {
      value: 'X',
      about: 'About how long to time each job on each back end, 1 by default',
    },
    ...CARD_FLAGS,
    json: { about: 'Print the results as JSON' },
  },
  examples: ['', '--threads 1', '--xclbin thundering.xclbin --seconds 5 --json'],
  async run(given) {
    const only = ifGiven(given.backend, (text) => parseChoice('--backend', text, BACKEND_NAMES));
    const { threads = allowedCores() } = engineOptions(given);
    const seconds = ifGiven(given.seconds, parseSeconds) ?? 1;
    const fpga = cardOptions(given);
    const isConfigured = settingsOf(fpga, '--').xclbin !== '';

    const card = (only ? only === 'fpga' : isConfigured) ? await openCard(fpga) : undefined;
    // One that is asked for by name is tried even if it is missing, so that it says why.
    const chosen = backends()
      .filter(({ name, available }) => (only ? name === only : available))
      .map(({ name, kernel }) => ({ name, kernel }));
    if (chosen.length === 0) throw new Error('no back end works here: run `thundering doctor`');

    const jobs: WorkloadReport[] = [];
    for (const workload of WORKLOADS) {
      const { name, title, unit, paper } = workload;
      if (process.stderr.isTTY) process.stderr.write(`${title}…\n`);
      const results = [];
      for (const { name: backend } of chosen) {
        const kernel = backend === 'fpga' ? card : undefined;
        if (kernel && workload.unitsOf(kernel) === 0) continue;
        results.push(await measure(workload, { backend, threads }, seconds, kernel));
      }
      jobs.push({ name, title, unit, results, use: fastest(results, card), paper });
    }

    const report = {
      version: manifest.version,
      platform: `Node ${process.versions.node}, ${process.platform}-${process.arch}`,
      cpu: cpuModel(),
      threads,
      backends: chosen,
      card,
      jobs,
    };
    process.stdout.write(
      given.json ? `${JSON.stringify(report, null, 2)}\n` : formatReport(report),
    );
    return 0;
  },
});
