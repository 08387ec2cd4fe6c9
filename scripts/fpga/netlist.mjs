// The RTL as UltraScale+ cells, from Yosys. Area, paths and simulation all start from this.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot, run } from '../support/run.mjs';
import { elaborate, rtlSources } from './rtl.mjs';

/** A wire's number within its module, or a constant. @typedef {number | string} Bit */
/**
 * @typedef {object} Cell
 * @property {string} type A primitive, or another module of the netlist.
 * @property {Record<string, string>} parameters Numbers are in binary.
 * @property {Record<string, 'input' | 'output'>} port_directions
 * @property {Record<string, Bit[]>} connections
 */
/**
 * @typedef {object} Module
 * @property {Record<string, { direction: 'input' | 'output', bits: Bit[] }>} ports
 * @property {Record<string, Cell>} cells
 * @property {Record<string, { hide_name: number, bits: Bit[] }>} netnames
 */
/** @typedef {{ top: string, modules: Record<string, Module> }} Netlist */

const MAPPING_SCRIPT = 'native/fpga/yosys/area.ys';

/** Kept whole, each is mapped once, so thousands of units are quick. */
const REPEATED = ['output', 'pi', 'option', 'wide'].map((name) => `*thundering_${name}_unit*`);

/**
 * Each is mapped in a run of its own. Yosys repeats its passes over the whole design until no module
 * changes, so one run for all takes far longer.
 */
const SEPARATE = ['normal_unit', 'normal_tail', 'wide_decorrelator'].map(
  (name) => `thundering_${name}`,
);

/**
 * Maps a module, unless out/netlists has it from the same sources.
 * @param {string} top
 * @param {Record<string, number>} parameters
 * @param {{ flatten?: boolean, folder?: string }} [options] `flatten` optimises
 *   each unit on its own.
 * @returns {Netlist}
 */
export function mapToCells(top, parameters, options = {}) {
  const { flatten = false, folder } = options;
  const sources = rtlSources(folder);
  const parts = [top, ...Object.entries(parameters).flat()];
  if (flatten) parts.push('flat');
  if (folder) parts.push('copy');
  const base = `out/netlists/${parts.join('-')}`;
  const separate = SEPARATE.filter((name) => name !== top);
  const commands = [
    ...elaborate(top, parameters, sources),
    `blackbox ${separate.join(' ')}`,
    ...(flatten ? [] : [`setattr -mod -set keep_hierarchy 1 ${REPEATED.join(' ')}`]),
    `script ${MAPPING_SCRIPT}`,
    `write_json ${base}.json`,
  ].join('; ');

  /** @param {string} path */
  const read = (path) => readFileSync(join(projectRoot, path), 'utf8');
  const digest = createHash('sha256')
    .update([run('yosys', ['-V'], { stdio: 'pipe' }), commands].join())
    .update([MAPPING_SCRIPT, ...sources].map(read).join())
    .digest('hex');
  const stamp = join(projectRoot, `${base}.sha256`);
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== digest) {
    mkdirSync(join(projectRoot, 'out/netlists'), { recursive: true });
    rmSync(stamp, { force: true });
    run('yosys', ['-q', '-p', commands], { stdio: 'pipe' });
    writeFileSync(stamp, digest);
  }

  /** @type {{ modules: Record<string, Module & { attributes: Record<string, string> }> }} */
  const { modules } = JSON.parse(read(`${base}.json`));
  /** @type {[string, Module][]} */
  const ours = Object.entries(modules).filter(([, module]) => !module.attributes['blackbox']);
  const used = new Set(
    ours.flatMap(([, { cells }]) => Object.values(cells).map(({ type }) => type)),
  );
  for (const name of separate.filter((each) => used.has(each))) {
    ours.push(...Object.entries(mapToCells(name, {}, options).modules));
  }
  return { top, modules: Object.fromEntries(ours) };
}

/**
 * How many of each primitive a netlist has.
 * @param {Netlist} netlist
 */
export function countCells({ top, modules }) {
  /** @type {Record<string, number>} */
  const counts = {};
  /** @param {string} type */
  const count = (type) => {
    if (type in modules) for (const cell of Object.values(modules[type].cells)) count(cell.type);
    else counts[type] = (counts[type] ?? 0) + 1;
  };
  count(top);
  return counts;
}
