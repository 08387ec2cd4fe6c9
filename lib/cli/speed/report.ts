// The results of `thundering speed`, and their text.
import { describeKernel } from '../../backends/fpga/examine.js';
import type { BackendName, FpgaInfo } from '../../index.js';
import { aligned } from '../aligned.js';
import { grouped } from '../case-study.js';
import type { Workload } from './workloads.js';
import type { Measurement } from './measure.js';

export interface CardReport extends FpgaInfo {
  kind: 'hardware' | 'emulated' | 'simulated';
}

export interface WorkloadReport extends Pick<Workload, 'name' | 'title' | 'unit' | 'paper'> {
  results: Measurement[];
  /** The fastest back end, leaving out a card that is not real. */
  use: BackendName | undefined;
}

export interface Report {
  version: string;
  platform: string;
  cpu: string;
  threads: number;
  backends: { name: BackendName; kernel: string | undefined }[];
  card: CardReport | undefined;
  jobs: WorkloadReport[];
}

/** To three digits, as in 2.39 G. */
function formatRate(rate: number | undefined): string {
  if (rate === undefined) return '-';
  const rounded = Number(rate.toPrecision(3));
  const power = Math.min(Math.max(Math.floor(Math.log10(rounded) / 3), 0), 4);
  return `${(rounded / 1000 ** power).toPrecision(3)} ${' kMGT'[power]}`;
}

function table(rows: readonly (readonly string[])[]): string {
  return `  ${aligned(rows, '   ').join('\n  ')}`;
}

const labelOf = ({ title, unit }: WorkloadReport): string => `${title}, ${unit}/s`;

const resultOn = (backend: BackendName, { results }: WorkloadReport): Measurement | undefined =>
  results.find((result) => result.backend === backend);

function ratesOf({ backends, jobs }: Report): string {
  const names = backends.map(({ name }) => name);
  const rows = jobs.map((workload) => [
    labelOf(workload),
    ...names.map((name) => formatRate(resultOn(name, workload)?.rate)),
    workload.use ?? '-',
  ]);
  return `As a program sees it:\n${table([['', ...names, 'Use'], ...rows])}`;
}

function cpuTimesOf({ backends, jobs }: Report): string {
  const names = backends.map(({ name }) => name);
  const nanoseconds = (result?: Measurement): string =>
    result ? String(Number(((1e9 * result.cpuSeconds) / result.count).toPrecision(3))) : '-';
  const rows = jobs.map((workload) => [
    `${workload.title}, ns a ${workload.unit.slice(0, -1)}`,
    ...names.map((name) => nanoseconds(resultOn(name, workload))),
  ]);
  return `CPU time, on all threads together:\n${table([['', ...names], ...rows])}`;
}

function onChipOf(jobs: readonly WorkloadReport[]): string {
  const rows = jobs.map((workload) => {
    const onChip = resultOn('fpga', workload)?.onChip;
    const { paper } = workload;
    return [
      labelOf(workload),
      formatRate(onChip?.rate),
      grouped(onChip?.units ?? 0),
      onChip ? `${(100 * onChip.busy).toFixed(1)}%` : '-',
      formatRate(paper?.rate),
      paper ? `${grouped(paper.units)} at ${paper.mhz} MHz` : '-',
    ];
  });
  const head = ['', 'Rate', 'Units', 'Busy', 'The paper', 'Its units'];
  return `On the chip, from the kernel's own cycle counts:\n${table([head, ...rows])}`;
}

function notesOn({ kind, mhz }: CardReport, jobs: readonly WorkloadReport[]): string {
  const notes = [
    kind !== 'hardware' &&
      `This card is ${kind}, so none of its rates is that of a real card. Its jobs are short,\n` +
        'so loading streams keeps its units less busy. A larger --seconds makes them longer.\n' +
        'Its CPU time includes the simulation.',
    mhz === undefined && 'The xclbin records no clock, so the rates on the chip are unknown.',
    "A fill uses few units, since its words must cross PCIe. The paper's words stay\n" +
      'on the chip, as those of π do: a draw is two words.',
    jobs.some(({ name, use }) => name === 'option' && use === 'fpga') &&
      "Options go to the card only with backend: 'fpga', since its last digits differ.",
  ];
  return notes.filter(Boolean).join('\n');
}

export function formatReport(report: Report): string {
  const { version, platform, cpu, threads, backends, card, jobs } = report;
  const vectors = backends.find(({ name }) => name === 'native')?.kernel;
  const machine = [
    `thundering ${version} on ${platform}`,
    `CPU: ${cpu}${vectors ? ` (${vectors}). Threads: ${threads} for native, 1 for wasm` : ''}`,
    ...(card ? [`Card (${card.kind}): ${describeKernel(card)}`] : []),
  ];
  const onCard = card ? [onChipOf(jobs), notesOn(card, jobs)] : [];
  return `${[machine.join('\n'), ratesOf(report), cpuTimesOf(report), ...onCard].join('\n\n')}\n`;
}
