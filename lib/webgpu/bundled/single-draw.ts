// In this bundle, it takes the place of lib/backends/cpu/single-draw.ts, which would bring the WASM
// module with it. Distributions are only checked here.
export function singleDrawOf(law: string): never {
  throw new Error(`thundering/webgpu cannot draw ${law} on the CPU`);
}
