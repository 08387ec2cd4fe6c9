// For pages and workers, and for realms such as worklets that have only the language's own globals.
export { compileWasm } from './inline-wasm.js';

export function uninitialisedBuffer(bytes: number): ArrayBuffer {
  return new ArrayBuffer(bytes);
}

export function environment(): string | undefined {
  return undefined;
}

/** Milliseconds from some fixed time. Without `performance` they are whole, and may step back. */
export function now(): number {
  return (typeof performance === 'object' ? performance : Date).now();
}

// Saved now, since a test's fake would hold up every async fill for good.
const { setTimeout } = globalThis as Partial<typeof globalThis>;

/** It does not wait if there are no timers, or if Jest, vitest or Sinon faked them before the import. */
export function nextTimer(): Promise<void> {
  const isReal = setTimeout && !('clock' in setTimeout || '_isMockFunction' in setTimeout);
  return isReal ? new Promise((resolve) => setTimeout(resolve, 0)) : Promise.resolve();
}

export function nextMacrotask(): Promise<void> {
  if (typeof MessageChannel !== 'function') return nextTimer();
  // Not a timer, since browsers delay nested ones by 4 ms.
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
