import { lawIdOf } from '../engine/engine.js';
import { loadNative, loadWasm, unavailable } from './load.js';

/**
 * The function of native/core/single.h for a law. It is the WASM module's whatever the back end,
 * since a call into the addon costs as much as several draws.
 */
export function coreLaw(law: string, width?: 'byRejection'): (...given: number[]) => number {
  const lawId = lawIdOf(law);
  const isFixedWidth = width ? 0 : 1;
  const wasm = loadWasm();
  if (typeof wasm !== 'string') {
    const { exports } = wasm.instance;
    return exports.__indirect_function_table.get(
      exports.singleDrawOf(lawId, isFixedWidth),
    ) as ReturnType<typeof coreLaw>;
  }
  const native = loadNative();
  if (typeof native !== 'string')
    return (...given) => native.addon.drawSingle(lawId, isFixedWidth, ...given);
  throw unavailable([
    ['native', native],
    ['wasm', wasm],
  ]);
}
