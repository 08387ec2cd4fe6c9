// scripts/build/compile.mjs provides both.

/** The WASM module, deflated and then in base64. Plain base64 would gzip to half as much again. */
declare module '#wasm-text' {
  const text: string;
  export default text;
}

declare module '#wasm-module' {
  const module: WebAssembly.Module;
  export default module;
}
