import { kindOf } from '../engine/engine.js';
import { loadNative, loadWasm, unavailable } from './load.js';

/** From words and then parameters to a value, or to NaN for an attempt that failed. */
export type SingleDraw = (...wordsAndParameters: number[]) => number;

/**
 * The function of native/core/single.h for a law. It is the WASM module's whatever the back end,
 * since a call into the addon costs as much as several draws.
 */
export function singleDrawOf(law: string, width: 'fixed' | 'byRejection' = 'fixed'): SingleDraw {
  const kind = kindOf(law);
  const isFixedWidth = width === 'fixed' ? 1 : 0;
  const wasm = loadWasm();
  if (typeof wasm !== 'string') {
    const { exports } = wasm.instance;
    return exports.__indirect_function_table.get(
      exports.singleDrawOf(kind, isFixedWidth),
    ) as SingleDraw;
  }
  const native = loadNative();
  if (typeof native !== 'string')
    return (...given) => native.addon.drawSingle(kind, isFixedWidth, ...given);
  throw unavailable([
    ['native', native],
    ['wasm', wasm],
  ]);
}
