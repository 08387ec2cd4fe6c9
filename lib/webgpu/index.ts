export { estimatePi, type GpuPiOptions } from './estimate-pi.js';
export { fillBuffer, type FillBufferOptions } from './fill-buffer.js';
export { openStreams } from './open-streams.js';
export { WGSL } from './wgsl.js';

// These merge with WebGPU's types where a project has them, and stand in where it has none.
/* eslint-disable @typescript-eslint/no-empty-object-type */
declare global {
  interface GPUDevice {}
  interface GPUBuffer {}
}
