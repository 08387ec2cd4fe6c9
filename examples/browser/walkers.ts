// Particles that walk on the GPU, a stream each, and the same walk on the CPU.
import { createRng } from 'thundering';
import { openStreams, WGSL } from 'thundering/webgpu';
import type { Point } from './plot.js';

export const PARTICLES = 8192;
export const STEPS_PER_FRAME = 10;

/** Whole steps, so that the CPU's are exactly the GPU's. A wind blows to the right. */
const ACROSS = [-18, 22] as const;
const UP = [-20, 20] as const;

const WORKGROUP_SIZE = 64;
const [MAP_READ, COPY_SRC, COPY_DST, STORAGE] = [1, 4, 8, 128];

const SHADER = /* wgsl */ `
@group(0) @binding(0) var<storage, read_write> states: array<ThunderingState>;
@group(0) @binding(1) var<storage, read_write> places: array<vec2i>;

@compute @workgroup_size(${WORKGROUP_SIZE})
fn main(@builtin(global_invocation_id) id: vec3u) {
  var state = states[id.x];
  for (var step = 0; step < ${STEPS_PER_FRAME}; step++) {
    let across = thundering_int(&state, ${ACROSS.join(', ')});
    places[id.x] += vec2i(across, thundering_int(&state, ${UP.join(', ')}));
  }
  states[id.x] = state;
}
${WGSL}`;

/** Every place where one particle has been, from its stream alone. */
export function pathOnCpu(seed: string, particle: number, steps: number): Point[] {
  const rng = createRng({ seed, stream: particle });
  const path: Point[] = [[0, 0]];
  for (let [x, y] = path[0]; path.length <= steps;) {
    x += rng.int(...ACROSS);
    y += rng.int(...UP);
    path.push([x, y]);
  }
  return path;
}

/** Yields each particle's x and y after every `STEPS_PER_FRAME` steps. */
export async function* walkOnGpu(device: GPUDevice, seed: string): AsyncGenerator<Int32Array> {
  const states = await openStreams(device, createRng(seed).streams({ count: PARTICLES }));
  const places = device.createBuffer({ size: 8 * PARTICLES, usage: STORAGE | COPY_SRC });
  const copy = device.createBuffer({ size: places.size, usage: MAP_READ | COPY_DST });
  try {
    const compute = { module: device.createShaderModule({ code: SHADER }) };
    const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute });
    const bindings = device.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: [states, places].map((buffer, binding) => ({ binding, resource: { buffer } })),
    });
    for (;;) {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bindings);
      pass.dispatchWorkgroups(PARTICLES / WORKGROUP_SIZE);
      pass.end();
      encoder.copyBufferToBuffer(places, 0, copy, 0, copy.size);
      device.queue.submit([encoder.finish()]);
      await copy.mapAsync(MAP_READ);
      yield new Int32Array(copy.getMappedRange().slice(0));
      copy.unmap();
    }
  } finally {
    for (const buffer of [states, places, copy]) buffer.destroy();
  }
}
