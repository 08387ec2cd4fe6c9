import wasmText from '#wasm-text';
import { unsupported } from '../common/errors.js';
import { compileBytes } from './compile-bytes.js';
import { loadAddon as loadFromDisk } from './load-addon.js';

function checkCanLoad(): void {
  if (!('getBuiltinModule' in (process as object))) {
    throw unsupported(
      `Node ${process.versions.node} is too old: thundering needs Node 20.16, or 22.3 or later`,
    );
  }
  // A snapshot can hold neither back end: V8 has no WebAssembly yet, and an addon aborts Node.
  // Loading node:v8 takes milliseconds, so it is asked only when it might say yes.
  if (typeof WebAssembly === 'object') return;
  if (!process.getBuiltinModule('node:v8').startupSnapshot.isBuildingSnapshot()) return;
  throw unsupported(
    'a start-up snapshot is being built: make generators once it has been loaded, in the ' +
      'function given to v8.startupSnapshot.setDeserializeMainFunction',
  );
}

export function loadAddon(): unknown {
  checkCanLoad();
  return loadFromDisk();
}

export function compileWasm(): WebAssembly.Module {
  checkCanLoad();
  const { inflateRawSync } = process.getBuiltinModule('node:zlib');
  return compileBytes(() => inflateRawSync(Buffer.from(wasmText, 'base64')));
}

/** Milliseconds from some fixed time. */
export function now(): number {
  return performance.now();
}

/** Memory that must be overwritten whole before anyone sees it. Zeroing takes as long as a fill. */
export function uninitialisedBuffer(bytes: number): ArrayBuffer {
  return Buffer.allocUnsafeSlow(bytes).buffer;
}

/** An empty variable counts as unset. */
export function environment(name: string): string | undefined {
  try {
    const value = process.env[name];
    return value === '' ? undefined : value;
  } catch {
    // Deno without --allow-env.
    return undefined;
  }
}

// Saved now, in case a test fakes it later.
const { setImmediate } = globalThis;

/**
 * A test's fake `setImmediate` would hold up every async fill for good, and may be there before the
 * import. `scheduler.yield` always uses the real one, except in Bun.
 */
export function nextMacrotask(): Promise<void> {
  return process.versions.bun
    ? new Promise((resolve) => setImmediate(resolve))
    : process.getBuiltinModule('node:timers/promises').scheduler.yield();
}
