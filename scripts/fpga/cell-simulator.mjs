// Runs a mapped netlist on one clock, cell by cell. Yosys 0.23 has no model of the DSP48E2 or the
// block RAMs, and Icarus takes minutes over this many cells. Cells are as in AMD's UG974, in just
// the settings that Yosys gives them here. Any other cell or setting is refused.
import { flatten } from './flatten.mjs';

/**
 * A gate has a truth table, highest entry first, or else a function.
 * @typedef {{ inputs: number[], outputs: number[], evaluate: string | (() => void) }} Gate
 */
/** @typedef {(...ports: string[]) => number[]} Pins The nets on some ports, low bit first. */

/** A truth table in #tables: its output, six inputs, and its two halves. */
const TABLE_WORDS = 9;

/** A flip-flop in #flipFlops: its output, data, enable and force, and the value that is forced. */
const FLIP_FLOP_WORDS = 5;

export class CellSimulator {
  /** One bit a net. */
  #values;
  /** @type {Gate[]} */
  #gates = [];
  /** The gates in order, packed since there are over 100,000. An output of 0 marks a function. */
  #tables;
  /** @type {number[]} */
  #flipFlops = [];
  /** Each reads the nets before a clock edge, and writes to #next. @type {(() => void)[]} */
  #clocked = [];
  #next;
  /** @type {Map<string, number[]>} */
  #ports = new Map();

  /** @param {import('./netlist.mjs').Netlist} netlist */
  constructor(netlist) {
    const { root, primitives, netOf, nets } = flatten(netlist);
    this.#values = new Uint8Array(nets);
    this.#next = new Uint8Array(nets);
    for (const [name, { bits }] of Object.entries(root.module.ports)) {
      this.#ports.set(
        name,
        bits.map((bit) => netOf(root.wire(bit))),
      );
    }
    for (const { cell, owner } of primitives) {
      this.#add(cell, (...ports) =>
        ports.flatMap((port) => cell.connections[port]).map((bit) => netOf(owner.wire(bit))),
      );
    }
    this.#gates = inOrder(this.#gates);
    this.#tables = new Int32Array(TABLE_WORDS * this.#gates.length);
    for (const [index, { inputs, outputs, evaluate }] of this.#gates.entries()) {
      if (typeof evaluate !== 'string') continue;
      const table = evaluate.padStart(64, '0');
      const halves = [table.slice(32), table.slice(0, 32)].map((half) => parseInt(half, 2));
      this.#tables.set([...outputs, ...inputs], TABLE_WORDS * index);
      this.#tables.set(halves, TABLE_WORDS * index + 7);
    }
  }

  /** Gives every register a fixed noise. Memories keep what they hold. */
  powerUp() {
    for (let net = 0; net < this.#values.length; net++) {
      this.#values[net] = net < 2 ? net : Math.imul(net * net, 0x9e3779b9) >>> 31;
    }
  }

  /** @param {string} port @param {bigint} value */
  drive(port, value) {
    write(this.#values, this.#ports.get(port) ?? [], value);
  }

  /** @param {string} port */
  sample(port) {
    return this.#read(this.#ports.get(port) ?? []);
  }

  settle() {
    const [values, tables] = [this.#values, this.#tables];
    for (let at = 0; at < tables.length; at += TABLE_WORDS) {
      if (tables[at] === 0) {
        /** @type {() => void} */ (this.#gates[at / TABLE_WORDS].evaluate)();
        continue;
      }
      let entry = 0;
      for (let i = 5; i > 0; i--) entry = 2 * entry + values[tables[at + i]];
      values[tables[at]] = (tables[at + 7 + values[tables[at + 6]]] >> entry) & 1;
    }
  }

  /** A rising edge, once settled. */
  clock() {
    const [values, next, flipFlops] = [this.#values, this.#next, this.#flipFlops];
    next.set(values);
    for (let at = 0; at < flipFlops.length; at += FLIP_FLOP_WORDS) {
      if (values[flipFlops[at + 3]]) next[flipFlops[at]] = flipFlops[at + 4];
      else if (values[flipFlops[at + 2]]) next[flipFlops[at]] = values[flipFlops[at + 1]];
    }
    for (const update of this.#clocked) update();
    values.set(next);
  }

  /** Up to 31 nets as a number. @param {number[]} nets */
  #index(nets) {
    let index = 0;
    for (let i = 0; i < nets.length; i++) index |= this.#values[nets[i]] << i;
    return index;
  }

  /** @param {number[]} nets */
  #read(nets) {
    return nets.reduceRight((value, net) => (value << 1n) | BigInt(this.#values[net]), 0n);
  }

  /** @param {number} output @param {number[]} inputs @param {string} table Highest entry first. */
  #addTable(output, inputs, table) {
    this.#gates.push({ inputs, outputs: [output], evaluate: table });
  }

  /** @param {import('./netlist.mjs').Cell} cell @param {Pins} pins */
  #add({ type, parameters, connections }, pins) {
    const values = this.#values;
    /** @param {Record<string, number>} settings Of parameters, and of ports tied to constants. */
    const expect = (settings) => {
      for (const [name, value] of Object.entries(settings)) {
        const bits = parameters[name] ?? pins(name).reverse().join('');
        if (!/^[01]+$/.test(bits) || parseInt(bits, 2) !== value) {
          throw new Error(`A ${type} whose ${name} is not ${value} has no model`);
        }
      }
    };
    for (const name of Object.keys(parameters))
      if (name.endsWith('_INVERTED')) expect({ [name]: 0 });

    if (/^LUT[1-6]$/.test(type)) {
      const inputs = Object.keys(connections).filter((port) => port !== 'O');
      this.#addTable(pins('O')[0], pins(...inputs.sort()), parameters['INIT']);
    } else if (type === 'INV') {
      this.#addTable(pins('O')[0], pins('I'), '01');
    } else if (type === 'CARRY4') {
      const [sums, carries, selects, data] = ['O', 'CO', 'S', 'DI'].map((port) => pins(port));
      for (let i = 0; i < 4; i++) {
        const carry = i === 0 ? pins('CI', 'CYINIT') : [carries[i - 1], 0];
        // A comparison uses only the carries.
        if ('O' in connections) this.#addTable(sums[i], [...carry, selects[i]], '00011110');
        this.#addTable(carries[i], [...carry, data[i], selects[i]], '1110111011110000');
      }
    } else if (type === 'FDRE' || type === 'FDSE') {
      const isSet = type === 'FDSE';
      this.#flipFlops.push(...pins('Q', 'D', 'CE', isSet ? 'S' : 'R'), Number(isSet));
    } else if (type === 'DSP48E2') {
      expect({ AREG: 0, BREG: 0, MREG: 0, PREG: 0, OPMODE: 5, INMODE: 0, ALUMODE: 0, CARRYIN: 0 });
      const [a, b, outputs] = [pins('A').slice(0, 27), pins('B'), pins('P')];
      const signed = (/** @type {number[]} */ nets) =>
        (this.#index(nets) << (32 - nets.length)) >> (32 - nets.length);
      const evaluate = () => write(values, outputs, BigInt(signed(a) * signed(b)));
      this.#gates.push({ inputs: [...a, ...b], outputs, evaluate });
    } else if (type === 'RAM32M16') {
      this.#addDistributedRam(pins);
    } else if (type === 'RAMB18E2' || type === 'RAMB36E2') {
      expect({ DOA_REG: 0, DOB_REG: 0, RSTRAMARSTRAM: 0, RSTRAMB: 0, ADDRENA: 1, ADDRENB: 1 });
      const [a, b] = ['ADDRARDADDR', 'ADDRBWRADDR'].map((port) => pins(port).slice(5));
      if (type === 'RAMB18E2') {
        expect({ READ_WIDTH_A: 36, WRITE_WIDTH_B: 36 });
        const input = pins('DINADIN', 'DINBDIN', 'DINPADINP', 'DINPBDINP');
        const output = pins('DOUTADOUT', 'DOUTBDOUT', 'DOUTPADOUTP', 'DOUTPBDOUTP');
        this.#addBlockRam([pins('ENBWREN', 'WEBWE'), b, input], [pins('ENARDEN'), a, output]);
      } else {
        expect({ WRITE_WIDTH_A: 36, READ_WIDTH_B: 36, WEBWE: 0 });
        const [input, output] = [pins('DINADIN', 'DINPADINP'), pins('DOUTBDOUT', 'DOUTPBDOUTP')];
        this.#addBlockRam([pins('ENARDEN', 'WEA'), a, input], [pins('ENBWREN'), b, output]);
      }
    } else {
      throw new Error(`Yosys used the cell ${type}, which has no model`);
    }
  }

  /** Eight memories of 32 by 2 bits, all written at the last one's address. @param {Pins} pins */
  #addDistributedRam(pins) {
    const [enable, writeAddress] = [pins('WE')[0], pins('ADDRH')];
    for (const port of 'ABCDEFGH') {
      const [inputs, data, outputs] = ['ADDR', 'DI', 'DO'].map((name) => pins(name + port));
      const words = new Uint8Array(32);
      const evaluate = () => {
        const word = words[this.#index(inputs)];
        this.#values[outputs[0]] = word & 1;
        this.#values[outputs[1]] = word >> 1;
      };
      this.#gates.push({ inputs, outputs, evaluate });
      this.#clocked.push(() => {
        if (this.#values[enable]) words[this.#index(writeAddress)] = this.#index(data);
      });
    }
  }

  /** Each port is its enables, its address and its data. @param {number[][]} writer @param {number[][]} reader */
  #addBlockRam([writes, writeAddress, input], [reads, readAddress, output]) {
    const words = new BigUint64Array(2 ** writeAddress.length);
    const all = (/** @type {number[]} */ nets) => nets.every((net) => this.#values[net]);
    this.#clocked.push(() => {
      if (all(reads)) write(this.#next, output, words[this.#index(readAddress)]);
      if (all(writes)) words[this.#index(writeAddress)] = this.#read(input);
    });
  }
}

/** @param {Uint8Array} values @param {number[]} nets @param {bigint} value */
function write(values, nets, value) {
  for (let i = 0, word = 0; i < nets.length; i++) {
    if (i % 32 === 0) word = Number(BigInt.asUintN(32, value >> BigInt(i)));
    values[nets[i]] = (word >>> (i % 32)) & 1;
  }
}

/** Sorts gates so that each follows those that drive it. @param {Gate[]} gates */
function inOrder(gates) {
  const drivers = new Map(gates.flatMap((gate) => gate.outputs.map((net) => [net, gate])));
  /** @type {Set<Gate>} */
  const sorted = new Set();
  /** @param {Gate | undefined} gate */
  const visit = (gate) => {
    if (!gate || sorted.has(gate)) return;
    for (const net of gate.inputs) visit(drivers.get(net));
    sorted.add(gate);
  };
  gates.forEach(visit);
  return [...sorted];
}
