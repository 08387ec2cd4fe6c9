import { inflateSync } from 'fflate';
import wasmText from '#wasm-text';
import { messageOf } from '../common/errors.js';

export function compileWasm(): WebAssembly.Module {
  const text = atob(wasmText);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
  const bytes = inflateSync(deflated);
  try {
    return new WebAssembly.Module(bytes);
  } catch (error) {
    throw new Error(
      'WebAssembly with SIMD could not be compiled. A page with a Content-Security-Policy must ' +
        `allow 'wasm-unsafe-eval' in script-src. (${messageOf(error)})`,
      { cause: error },
    );
  }
}
