// Writes an xclbin with no bitstream, which XRT accepts, from the kernel.xml that Vitis gets.
// The layout is that of XRT's xclbin.h.
// Usage: node write-xclbin.mjs KERNEL_XML OUTPUT [--compute-units N] [--name KERNEL] [--hw-emu]
//   [--mhz N]
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

const SECTION_KINDS = { metadata: 2, memoryTopology: 6, connectivity: 7, ipLayout: 8, clocks: 11 };
const HEADER_BYTES = 456;
const SECTION_HEADER_BYTES = 40;
const BANKS = 4;
const HW_EMU_MODE = 4;

/** @typedef {{ name: string, address: number, bank: number }} Instance */

/**
 * Last first, since nothing promises an order.
 * @param {string} kernel Its name.
 * @param {number} count
 * @returns {Instance[]}
 */
function instancesOf(kernel, count) {
  return Array.from({ length: count }, (_, index) => ({
    name: `${kernel}_${index + 1}`,
    address: 0x1800000 + 0x10000 * index,
    bank: index % BANKS,
  })).reverse();
}

/**
 * A section that is a count and then entries of one size.
 * @template Item
 * @param {Item[]} items
 * @param {number} countBytes With the padding after it.
 * @param {number} entryBytes
 * @param {(entry: Buffer, item: Item) => void} write
 */
function table(items, countBytes, entryBytes, write) {
  const section = Buffer.alloc(countBytes + entryBytes * items.length);
  section.writeUInt16LE(items.length, 0);
  items.forEach((item, index) => write(section.subarray(countBytes + entryBytes * index), item));
  return section;
}

/**
 * XRT wants the ports and arguments directly inside the kernel, beside its instances.
 * @param {string} kernel The kernel element.
 * @param {string} project
 * @param {Instance[]} instances
 */
function metadata(kernel, project, instances) {
  const elements = instances.map(
    ({ name, address }) =>
      `<instance name="${name}"><addrRemap base="0x${address.toString(16)}" port="s_axi_control"/></instance>`,
  );
  const flat = kernel
    .replace(/<\/?(ports|args)>/g, '')
    .replace('</kernel>', `${elements.join('')}$&`);
  return Buffer.from(
    `<project name="${project}"><platform><device><core>${flat}</core></device></platform></project>`,
  );
}

/** @param {Instance[]} instances */
function memoryTopology(instances) {
  return table([...Array(BANKS).keys()], 8, 40, (entry, bank) => {
    entry.set([1, Number(bank < instances.length)]); // DDR4, and whether it is in use.
    entry.writeBigUInt64LE(16n << 20n, 8); // In KiB.
    entry.writeBigUInt64LE(BigInt(0x40 + 0x10 * bank) << 32n, 16);
    entry.write(`bank${bank}`, 24);
  });
}

/**
 * @param {string} kernel Its name.
 * @param {Instance[]} instances
 */
function ipLayout(kernel, instances) {
  return table(instances, 8, 80, (entry, { name, address }) => {
    entry.writeUInt32LE(1, 0); // A kernel,
    entry.writeUInt32LE(1, 4); // with an interrupt and ap_ctrl_hs.
    entry.writeBigUInt64LE(BigInt(address), 8);
    entry.write(`${kernel}:${name}`, 16);
  });
}

/**
 * Connects every buffer argument of an instance to its bank.
 * @param {string} kernel The kernel element.
 * @param {Instance[]} instances
 */
function connectivity(kernel, instances) {
  const ids = [...kernel.matchAll(/<arg [^>]*>/g)]
    .filter(([argument]) => argument.includes('addressQualifier="1"'))
    .map(([argument]) => Number(/ id="(\d+)"/.exec(argument)?.[1]));
  const links = instances.flatMap(({ bank }, ip) => ids.map((id) => [id, ip, bank]));
  return table(links, 4, 12, (entry, link) =>
    entry.set(new Uint8Array(Int32Array.from(link).buffer)),
  );
}

/** The U250's two clocks. @param {number} dataMhz The kernel runs on the data clock. */
function clocks(dataMhz) {
  const both = [
    { mhz: 500, type: 2, name: 'KERNEL_CLK' },
    { mhz: dataMhz, type: 1, name: 'DATA_CLK' },
  ];
  return table(both, 2, 136, (entry, { mhz, type, name }) => {
    entry.writeUInt16LE(mhz, 0);
    entry.writeUInt8(type, 2);
    entry.write(name, 8);
  });
}

/**
 * @param {[kind: number, bytes: Buffer][]} sections
 * @param {number} mode
 */
function assemble(sections, mode) {
  const header = Buffer.alloc(HEADER_BYTES + SECTION_HEADER_BYTES * sections.length);
  let length = header.length;
  const bodies = sections.map(([kind, bytes], index) => {
    const at = HEADER_BYTES + SECTION_HEADER_BYTES * index;
    header.writeUInt32LE(kind, at);
    header.writeBigUInt64LE(BigInt(length), at + 24);
    header.writeBigUInt64LE(BigInt(bytes.length), at + 32);
    const aligned = Buffer.concat([bytes], Math.ceil(bytes.length / 8) * 8);
    length += aligned.length;
    return aligned;
  });
  const body = Buffer.concat(bodies);
  header.write('xclbin2', 0);
  header.fill(0xff, 8, 304); // Unsigned.
  header.writeBigUInt64LE(BigInt(length), 304);
  header.set([2, 1], 330); // Format version.
  header.writeUInt16LE(mode, 332);
  header.write('simulated', 352);
  createHash('sha256').update(body).digest().copy(header, 416, 0, 16); // The UUID.
  header.writeUInt32LE(sections.length, 448);
  return Buffer.concat([header, body]);
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'compute-units': { type: 'string', default: '1' },
    name: { type: 'string' },
    mhz: { type: 'string', default: '300' },
    'hw-emu': { type: 'boolean' },
  },
});
const [source, output] = positionals;
if (!source || !output) throw new Error('Usage: write-xclbin.mjs KERNEL_XML OUTPUT [FLAGS]');
const [element, ownName] =
  /<kernel name="(\w+)".*<\/kernel>/s.exec(readFileSync(source, 'utf8')) ?? [];
if (!element || !ownName) throw new Error(`${source} describes no kernel`);

const name = flags.name ?? ownName;
const kernel = element.replaceAll(ownName, name);
const instances = instancesOf(name, Number(flags['compute-units']));
writeFileSync(
  output,
  assemble(
    [
      [SECTION_KINDS.metadata, metadata(kernel, name, instances)],
      [SECTION_KINDS.memoryTopology, memoryTopology(instances)],
      [SECTION_KINDS.ipLayout, ipLayout(name, instances)],
      [SECTION_KINDS.connectivity, connectivity(kernel, instances)],
      [SECTION_KINDS.clocks, clocks(Number(flags.mhz))],
    ],
    flags['hw-emu'] ? HW_EMU_MODE : 0,
  ),
);
