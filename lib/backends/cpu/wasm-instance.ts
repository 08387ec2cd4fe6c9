import { instantiate } from '../../platform/compile-bytes.js';
import { argumentsOf, bytesOf, type WasmCall, type WasmReply } from './wasm-call.js';

/** The exports of wasm/. Addresses are byte offsets into `memory`. */
interface WasmExports {
  readonly memory: WebAssembly.Memory;
  _initialize(): void;
  requestAddress(): number;
  stagingAddress(): number;
  stagingBytes(): number;
  fill(tableAddress: number, tableBytes: number): number;
  /** From the second half of the staging area to the first. */
  mapPairs(lawId: number, parameter: number, strideBytes: number, count: number): void;
  /** Gives an index into the table of functions. */
  singleDrawOf(lawId: number, isFixedWidth: number): number;
  readonly __indirect_function_table: WebAssembly.Table;
}

type Callable = Record<string, (...args: number[]) => number>;

const PAGE_BYTES = 65536;

export class WasmInstance {
  readonly module: WebAssembly.Module;
  readonly exports: WasmExports;
  /** Where the module's own memory ends. JavaScript manages the rest, and lends it to each call. */
  readonly lentAddress: number;
  #lent: ArrayBufferView | undefined;

  constructor(module: WebAssembly.Module) {
    this.module = module;
    this.exports = instantiate(module).exports as unknown as WasmExports;
    this.exports._initialize();
    this.lentAddress = this.exports.memory.buffer.byteLength;
  }

  /** Makes room for `bytes` at `lentAddress`. Growing detaches every view of the memory. */
  reserve(bytes: number): ArrayBuffer {
    const { memory } = this.exports;
    const missing = this.lentAddress + bytes - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.#lent = undefined;
    return memory.buffer;
  }

  /** Room for a table at `lentAddress`, for the caller to write. */
  roomForTable(words: number): Uint32Array {
    const room = new Uint32Array(this.reserve(4 * words), this.lentAddress, words);
    return (this.#lent = room);
  }

  /** Copies a table that never changes to `lentAddress`, unless it is there already. */
  lend(table: Uint32Array): void {
    if (table === this.#lent) return;
    this.roomForTable(table.length).set(table);
    this.#lent = table;
  }

  call(call: WasmCall): WasmReply {
    const args = argumentsOf(call, this.lentAddress);
    const [requestAddress, , resultAddress] = args;
    const end = resultAddress + call.resultBytes;
    const buffer = this.reserve(end - this.lentAddress);
    if (call.table) this.lend(call.table);
    new Uint8Array(buffer).set(bytesOf(call.request), requestAddress);
    const outcome = (this.exports as unknown as Callable)[call.name](...args);
    return { outcome, result: buffer.slice(resultAddress, end) };
  }
}
