// Cloudflare's runtime cannot compile bytes, so the module is imported already compiled.
import module from '#wasm-module';

export * from './browser.js';

export function compileWasm(): WebAssembly.Module {
  return module;
}

/** Timers are not delayed here, and MessageChannel depends on the compatibility date. */
export { nextTimer as nextMacrotask } from './browser.js';
