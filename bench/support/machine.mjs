import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { backends } from 'thundering';

/** @param {number} family @param {number} model @returns {string | undefined} */
function zenOf(family, model) {
  if (family === 23) return model < 0x30 ? 'Zen or Zen+' : 'Zen 2';
  if (family === 25) return model >> 4 === 1 || model >= 0x60 ? 'Zen 4' : 'Zen 3';
  return family === 26 ? 'Zen 5' : undefined;
}

/** A virtual machine's name for its CPU, such as "AMD EPYC", may cover many generations. */
function familyOfCpu() {
  const info = existsSync('/proc/cpuinfo') ? readFileSync('/proc/cpuinfo', 'utf8') : '';
  const field = (/** @type {string} */ name) => RegExp(`^${name}\\s*: (.*)`, 'm').exec(info)?.[1];
  const [family, model, part] = ['cpu family', 'model', 'CPU part'].map(field);
  if (part) return `implementer ${field('CPU implementer')}, part ${part}`;
  if (!family) return process.env.PROCESSOR_IDENTIFIER ?? process.arch;
  const zen = field('vendor_id') === 'AuthenticAMD' && zenOf(Number(family), Number(model));
  return zen ? `family ${family}, ${zen}` : `family ${family}, model ${model}`;
}

const cpu = `${familyOfCpu()}; ${backends().find(({ name }) => name === 'native')?.kernel}`;

export const machine = `${cpus()[0].model.trim()} (${cpu}), ${cpus().length} cores, Node ${process.versions.node}`;
