import type { Addon } from '../backends/cpu/addon.js';
import type { NativeEngine } from '../backends/cpu/native.js';
import { wordsUsed } from '../backends/engine/request.js';
import { WasmEngine } from '../backends/cpu/wasm.js';
import { unsupported } from '../common/errors.js';
import type { Block, OptionTerms } from '../backends/engine/sums.js';
import type { Study } from './study.js';
import { readResult, RESULT_BYTES, writeRequest, type Sums, type Valuation } from './reduction.js';
import type { Runner } from './run.js';

/** The result's bytes, or a negative status. */
type Reply = ArrayBuffer | number;

/** With native/addon/montecarlo.cpp. */
interface MonteCarloAddon extends Addon {
  startReduction(request: Uint8Array, callback: (reply: Reply) => void): number;
}

/** Where requests run. */
interface Core {
  readonly threads: number;
  /** In π's words. */
  pieceCost(): number;
  reduce(request: Uint8Array, thread: number, isShort: boolean): Promise<Reply>;
}

/** A path takes about as long as this many of π's words. */
const COST_OF_A_PATH = 4;

/** About a time slice's worth. */
const MOST_DRAWS_OF_A_SHORT_JOB = 2 ** 18;

export interface CpuRunner extends Runner {
  sum(piece: Block, thread: number): Promise<Sums & Valuation>;
}

function nativeCore(engine: NativeEngine, { threads, signal }: Study): Core {
  const addon = engine.addon as MonteCarloAddon;
  return {
    threads,
    pieceCost: () => 2 ** 27,
    reduce: (request, _thread, isShort) =>
      engine.runTask<Reply>(signal, isShort, (callback) => addon.startReduction(request, callback)),
  };
}

function wasmCore(engine: WasmEngine, study: Study): Core {
  return {
    threads: Math.max(1, engine.workersFor(study.threads)),
    // With no worker, a piece holds up the event loop. Workers can fail at any time.
    pieceCost: () => (engine.workersFor(study.threads) > 0 ? 2 ** 23 : 2 ** 19),
    async reduce(request, thread, isShort) {
      const call = { name: 'reduce', request, resultBytes: RESULT_BYTES };
      const control = { threads: study.threads, signal: study.signal, isPart: !isShort };
      const { outcome, result } = await engine.call(call, control, thread);
      return outcome < 0 ? outcome : result;
    },
  };
}

function coreOf(study: Study): Core {
  const { engine } = study;
  // Not `instanceof`, which would bring the class to browsers.
  if ('addon' in engine) return nativeCore(engine as NativeEngine, study);
  if (engine instanceof WasmEngine) return wasmCore(engine, study);
  throw unsupported(`the ${engine.name} back end has no Monte Carlo kernels`);
}

/** With no terms, it counts π's hits. */
export function cpuRunner(study: Study, terms?: OptionTerms): CpuRunner {
  const core = coreOf(study);
  const isShort = study.range.count <= MOST_DRAWS_OF_A_SHORT_JOB;
  return {
    threads: core.threads,
    get pieceCost() {
      return core.pieceCost() / (terms ? COST_OF_A_PATH : 1);
    },
    async sum(piece, thread) {
      const reply = await core.reduce(writeRequest(piece, terms), thread, isShort);
      // A negative status, for which wordsUsed throws the matching error.
      if (typeof reply === 'number') wordsUsed(reply, study.signal);
      return readResult(reply as ArrayBuffer);
    },
  };
}
