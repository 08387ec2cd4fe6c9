export { compileWasm } from './inline-wasm.js';

export function uninitialisedBuffer(bytes: number): ArrayBuffer {
  return new ArrayBuffer(bytes);
}

export function environment(): string | undefined {
  return undefined;
}

/** Through a message, since browsers delay nested timers by 4 ms. */
export function nextMacrotask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

export function loadAddon(): unknown {
  throw new Error('addons run only in Node, Bun and Deno');
}
