import { openNative } from '#native';
import { compileWasm } from '#platform';
import { coded, codeOf, messageOf, type CodedError } from '../../common/errors.js';
import type { BackendName } from '../engine/engine.js';
import { WasmInstance } from './wasm-instance.js';
import { WasmEngine } from './wasm.js';

/** An engine, or the reason why there is none. */
export type Loaded<Kind> = Kind | string;

export function unavailable(reasons: readonly (readonly [BackendName, string])[]): CodedError {
  const lines = reasons.map(([name, reason]) => `the ${name} back end is not available: ${reason}`);
  return coded('ERR_THUNDERING_BACKEND', new Error(lines.join('\n')));
}

function once<Kind>(load: () => Kind): () => Loaded<Kind> {
  let loaded: Loaded<Kind> | undefined;
  return () => {
    try {
      loaded ??= load();
    } catch (error) {
      // Not cached while a start-up snapshot is being built, since loading will work after that.
      if (codeOf(error) === 'ERR_THUNDERING_UNSUPPORTED' && typeof WebAssembly !== 'object') {
        return messageOf(error);
      }
      loaded = messageOf(error);
    }
    return loaded;
  };
}

export const loadNative = once(openNative);
export const loadWasm = once(() => new WasmEngine(new WasmInstance(compileWasm())));
