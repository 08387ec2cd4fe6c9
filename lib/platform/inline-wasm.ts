// Not `atob`, which worklets lack.
import { decode } from 'base64-arraybuffer';
import { inflateSync } from 'fflate';
import wasmText from '#wasm-text';
import { compileBytes } from './compile-bytes.js';

export function compileWasm(): WebAssembly.Module {
  return compileBytes(() => inflateSync(new Uint8Array(decode(wasmText))));
}
