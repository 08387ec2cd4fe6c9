import { inflateSync } from 'fflate';
import wasmText from '#wasm-text';
import { compileBytes } from './compile-bytes.js';

const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Worklets have no `atob`. */
function decodeBase64(text: string): Uint8Array {
  const values = new Uint8Array(128);
  for (let value = 0; value < 64; value++) values[BASE64_DIGITS.charCodeAt(value)] = value;
  const digits = text.includes('=') ? text.indexOf('=') : text.length;
  const bytes = new Uint8Array((3 * digits) >> 2);
  for (let from = 0, to = 0; from < digits; from += 4, to += 3) {
    const group =
      (values[text.charCodeAt(from)] << 18) |
      (values[text.charCodeAt(from + 1)] << 12) |
      (values[text.charCodeAt(from + 2)] << 6) |
      values[text.charCodeAt(from + 3)];
    // The padding's bytes fall past the end, where writes are ignored.
    bytes[to] = group >> 16;
    bytes[to + 1] = group >> 8;
    bytes[to + 2] = group;
  }
  return bytes;
}

export function compileWasm(): WebAssembly.Module {
  return compileBytes(() => inflateSync(decodeBase64(wasmText)));
}
