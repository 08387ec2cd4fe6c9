// Philox4x32-10 in WGSL, the usual generator on GPUs. From Salmon, Moraes, Dror and Shaw, "Parallel
// Random Numbers: As Easy as 1, 2, 3" (2011).

const WORKGROUP_SIZE = 64;

/** Counter, key and result, from Random123's tests/kat_vectors. */
export const PHILOX_ANSWERS = [
  '00000000 00000000 00000000 00000000 00000000 00000000 6627e8d5 e169c58d bc57ac4c 9b00dbd8',
  'ffffffff ffffffff ffffffff ffffffff ffffffff ffffffff 408f276d 41c83b0e a20bc7c6 6d5451fd',
  '243f6a88 85a308d3 13198a2e 03707344 a4093822 299f31d0 d16cfe09 94fdcceb 5001e420 24126ea1',
].map((line) => line.split(' ').map((word) => parseInt(word, 16)));

/** @param {number} blocks Of four words, for each thread. */
const shader = (blocks) => /* wgsl */ `
struct Start { counter: vec4u, key: vec2u }
@group(0) @binding(0) var<uniform> start: Start;
@group(0) @binding(1) var<storage, read_write> output: array<vec4u>;

fn high_product(a: u32, b: u32) -> u32 {
  let first = (a >> 16u) * (b & 0xffffu) + (((a & 0xffffu) * (b & 0xffffu)) >> 16u);
  let second = (a & 0xffffu) * (b >> 16u) + (first & 0xffffu);
  return (a >> 16u) * (b >> 16u) + (first >> 16u) + (second >> 16u);
}

fn philox(counter: vec4u, first_key: vec2u) -> vec4u {
  var c = counter;
  var key = first_key;
  ${`c = vec4u(
    high_product(c.z, 0xcd9e8d57u) ^ c.y ^ key.x, c.z * 0xcd9e8d57u,
    high_product(c.x, 0xd2511f53u) ^ c.w ^ key.y, c.x * 0xd2511f53u);
  key += vec2u(0x9e3779b9u, 0xbb67ae85u);
  `.repeat(10)}
  return c;
}

@compute @workgroup_size(${WORKGROUP_SIZE})
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let counter = start.counter;
  let key = start.key;
  var at = group.x * ${WORKGROUP_SIZE * blocks}u + lane;
  for (var done = 0u; done < ${blocks}u; done++) {
    output[at] = philox(counter + vec4u(at, 0u, 0u, 0u), key);
    at += ${WORKGROUP_SIZE}u;
  }
}`;

/**
 * Gives a function that fills `buffer` from a counter and a key, six words in all, and resolves to
 * the first four words made. Neighbouring threads write neighbouring blocks.
 * @param {GPUDevice} device
 * @param {GPUBuffer} buffer With STORAGE and COPY_SRC usage, and of whole workgroups.
 * @param {number} blocks Of four words, for each thread.
 */
export async function philoxFill(device, buffer, blocks) {
  const [MAP_READ, COPY_DST, UNIFORM] = [1, 8, 64];
  const module = device.createShaderModule({ code: shader(blocks) });
  const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute: { module } });
  const start = device.createBuffer({ size: 32, usage: UNIFORM | COPY_DST });
  const copy = device.createBuffer({ size: 16, usage: MAP_READ | COPY_DST });
  const bindings = device.createBindGroup({
    layout: pipeline.getBindGroupLayout(0),
    entries: [start, buffer].map((buffer, binding) => ({ binding, resource: { buffer } })),
  });
  return async (/** @type {number[]} */ counterAndKey) => {
    device.queue.writeBuffer(start, 0, Uint32Array.from(counterAndKey));
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindings);
    pass.dispatchWorkgroups(buffer.size / (16 * blocks * WORKGROUP_SIZE));
    pass.end();
    encoder.copyBufferToBuffer(buffer, 0, copy, 0, copy.size);
    device.queue.submit([encoder.finish()]);
    await copy.mapAsync(MAP_READ);
    const words = [...new Uint32Array(copy.getMappedRange())];
    copy.unmap();
    return words;
  };
}
