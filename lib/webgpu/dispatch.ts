// Runs a kernel over a grid: a dispatch for each tile, and a wait for each batch of tiles.
import { throwIfAborted, unlessAborted } from '../common/errors.js';
import type { Key } from '../common/key.js';
import { Gpu, gpuFailure, USAGE } from './device.js';
import type { GpuSampler } from './distributions.js';
import { halves, jumpKey } from '../common/jump.js';
import { BINDINGS, WORKGROUP_SIZE } from './kernels.js';
import { MAX_TILE_WORDS, SEGMENT_WORDS, tilesOf, type Grid, type Tile } from './tiles.js';

const TILE_BYTES = 80;
const RECEIPT_BYTES = 8;
const MAP_READ = 1;

/** Batches grow while they take less than this, so that waits cost little and aborts stay prompt. */
const QUICK_MILLISECONDS = 150;
/** So that a batch has fewer than 2^32 hits. */
const MAX_BATCH_TILES = 2 ** 32 / MAX_TILE_WORDS;

interface GpuJob extends GpuSampler, Omit<Grid, 'rowWords'> {
  readonly key: Key;
  readonly firstStream: bigint;
  readonly position: bigint;
  /** `offset` is in bytes. */
  readonly output?: { readonly buffer: GPUBuffer; readonly offset: number };
}

interface Resources {
  readonly pipeline: GPUComputePipeline;
  readonly jumps: GPUBuffer;
  readonly table: GPUBuffer | undefined;
}

type Bindings = Partial<Record<keyof typeof BINDINGS, GPUBufferBinding | undefined>>;

/** The part of the output that holds a tile, and the index in it of the tile's first value. */
function windowOf(job: GpuJob, tile: Tile, alignment: number): [GPUBufferBinding?, number?] {
  if (!job.output) return [];
  const { buffer, offset } = job.output;
  const byteOf = (stream: number, row: number): number =>
    offset + 4 * (row * job.rowStride + stream * job.streamStride);
  const first = byteOf(tile.stream, tile.row);
  const end = byteOf(tile.stream + tile.streams - 1, tile.row + tile.rows - 1) + 4;
  const aligned = first - (first % alignment);
  return [{ buffer, offset: aligned, size: end - aligned }, (first - aligned) / 4];
}

/** `Tile` in kernels.ts. */
function tileWords(job: GpuJob, tile: Tile, start: number): Uint32Array<ArrayBuffer> {
  const stream = job.firstStream + BigInt(tile.stream);
  const position = job.position + BigInt(tile.row) * BigInt(job.kernel.rowWords);
  const words = new Uint32Array(TILE_BYTES / 4);
  words.set(jumpKey(job.key, stream, position));
  words.set(job.parameters ?? [], 8);
  const { rowStride, streamStride } = job;
  words.set([...halves(stream), tile.streams, tile.rows, start, rowStride, streamStride], 12);
  return words;
}

function encode(
  device: GPUDevice,
  pipeline: GPUComputePipeline,
  bindings: Bindings,
  threads: number,
): GPUCommandBuffer {
  const entries = Object.entries(BINDINGS).flatMap(([name, binding]) => {
    const resource = bindings[name as keyof Bindings];
    return resource ? [{ binding, resource }] : [];
  });
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(Math.ceil(threads / WORKGROUP_SIZE));
  pass.end();
  return encoder.finish();
}

/** Gives π's hits. A lost device accepts work silently, so only reading back a result shows it ran. */
async function runBatch(
  gpu: Gpu,
  job: GpuJob,
  { pipeline, jumps, table }: Resources,
  tiles: readonly Tile[],
): Promise<number> {
  const { device } = gpu;
  const uniform = gpu.createBuffer(TILE_BYTES, USAGE.uniform | USAGE.copyTo);
  const receipt = gpu.createBuffer(RECEIPT_BYTES, USAGE.storage | USAGE.copyFrom);
  const copy = gpu.createBuffer(RECEIPT_BYTES, USAGE.mapRead | USAGE.copyTo);
  try {
    for (const tile of tiles) {
      const [output, start = 0] = windowOf(
        job,
        tile,
        device.limits.minStorageBufferOffsetAlignment,
      );
      const segments = Math.ceil((tile.rows * job.kernel.rowWords) / SEGMENT_WORDS);
      const bindings = {
        tile: { buffer: uniform },
        jumps: { buffer: jumps },
        receipt: { buffer: receipt },
        table: table && { buffer: table },
        output,
      };
      device.queue.writeBuffer(uniform, 0, tileWords(job, tile, start));
      device.queue.submit([encode(device, pipeline, bindings, tile.streams * segments)]);
    }
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(receipt, 0, copy, 0, RECEIPT_BYTES);
    device.queue.submit([encoder.finish()]);
    await copy.mapAsync(MAP_READ);
    const [ran, hits] = new Uint32Array(copy.getMappedRange());
    if (ran !== tiles.length) throw gpuFailure(`it ran ${ran} of ${tiles.length} dispatches`);
    return hits;
  } finally {
    for (const buffer of [uniform, receipt, copy]) buffer.destroy();
  }
}

/** Resolves once the device has done the whole job. `onBatch` is called as each batch ends. */
export async function runJob(
  device: GPUDevice,
  job: GpuJob,
  signal?: AbortSignal,
  onBatch?: (values: number, hits: number) => void,
): Promise<void> {
  throwIfAborted(signal);
  const gpu = Gpu.of(device);
  const ready = Promise.all([gpu.pipeline(job.kernel), gpu.jumps()]);
  const [pipeline, jumps] = await unlessAborted(ready, signal);
  const table = job.table && (await gpu.upload(job.table));
  const resources = { pipeline, jumps, table };

  let batchTiles = 1;
  async function run(tiles: readonly Tile[]): Promise<void> {
    throwIfAborted(signal);
    const start = performance.now();
    const running = gpu.attempt(() => runBatch(gpu, job, resources, tiles));
    const hits = await unlessAborted(running, signal);
    const factor = performance.now() - start < QUICK_MILLISECONDS ? 2 : 0.5;
    batchTiles = Math.min(Math.ceil(batchTiles * factor), MAX_BATCH_TILES);
    const values = tiles.reduce((sum, tile) => sum + tile.streams * tile.rows, 0);
    onBatch?.(values, hits);
  }

  const { maxStorageBufferBindingSize, minStorageBufferOffsetAlignment } = device.limits;
  // A binding starts at an aligned offset, which may be before the tile's first value.
  const span = Math.floor((maxStorageBufferBindingSize - minStorageBufferOffsetAlignment) / 4);
  try {
    const batch: Tile[] = [];
    for (const tile of tilesOf({ ...job, rowWords: job.kernel.rowWords }, span)) {
      if (batch.push(tile) >= batchTiles) await run(batch.splice(0));
    }
    if (batch.length > 0) await run(batch);
    throwIfAborted(signal);
  } finally {
    table?.destroy();
  }
}
