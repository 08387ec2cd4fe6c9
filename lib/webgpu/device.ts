// A user's device and buffers: their checks, their errors, and what is kept for each device.
import { codeOf, coded, messageOf, wrongType, type CodedError } from '../common/errors.js';
import { threadJumps, type Kernel } from './kernels.js';

/** `GPUBufferUsage`, which Node has no global for. */
export const USAGE = { mapRead: 1, copyFrom: 4, copyTo: 8, uniform: 64, storage: 128 } as const;

const ERROR_FILTERS = ['validation', 'out-of-memory', 'internal'] as const;

export function checkDevice(device: unknown): void {
  if (typeof (device as Partial<GPUDevice> | null)?.createComputePipeline === 'function') return;
  throw wrongType('device', 'a GPUDevice, from adapter.requestDevice()', device);
}

export function checkBuffer(buffer: GPUBuffer): void {
  if (typeof (buffer as Partial<GPUBuffer> | null)?.mapAsync !== 'function') {
    throw wrongType('buffer', 'a GPUBuffer', buffer);
  }
  if ((buffer.usage & USAGE.storage) === 0) {
    throw wrongType('buffer.usage', 'a set of flags with GPUBufferUsage.STORAGE', buffer.usage);
  }
  if (buffer.mapState !== 'unmapped') {
    throw wrongType('buffer.mapState', "'unmapped'", buffer.mapState);
  }
}

export function gpuFailure(reason: string, cause?: unknown): CodedError {
  return coded('ERR_THUNDERING_BACKEND', new Error(`WebGPU failed: ${reason}`, { cause }));
}

/** What we keep on one device. It goes when the device does. */
export class Gpu {
  static readonly #known = new WeakMap<GPUDevice, Gpu>();
  readonly device: GPUDevice;
  readonly #pipelines = new Map<Kernel, Promise<GPUComputePipeline>>();
  #jumps: Promise<GPUBuffer> | undefined;
  #loss: GPUDeviceLostInfo | undefined;

  private constructor(device: GPUDevice) {
    this.device = device;
    void device.lost.then((loss) => (this.#loss = loss));
  }

  static of(device: GPUDevice): Gpu {
    const gpu = Gpu.#known.get(device) ?? new Gpu(device);
    Gpu.#known.set(device, gpu);
    return gpu;
  }

  /**
   * Runs `calls`, and rejects if WebGPU objects to any that it made before its first `await`. Those
   * errors would otherwise go to the user's own scopes, or only to the console.
   */
  async attempt<Result>(calls: () => Result | Promise<Result>): Promise<Result> {
    const { device } = this;
    for (const filter of ERROR_FILTERS) device.pushErrorScope(filter);
    const result = (async () => calls())();
    const scopes = ERROR_FILTERS.map(async () => {
      const error = await device.popErrorScope();
      if (error) throw gpuFailure(error.message, error);
    });
    const outcomes = await Promise.allSettled([...scopes, result]);
    if (this.#loss) {
      const { message, reason } = this.#loss;
      throw gpuFailure(`the device is lost (${message || reason})`, this.#loss);
    }
    const failed = outcomes.find((outcome) => outcome.status === 'rejected');
    if (!failed) return result;
    const error: unknown = failed.reason;
    throw codeOf(error) === 'ERR_THUNDERING_BACKEND'
      ? error
      : gpuFailure(`the device may be lost (${messageOf(error)})`, error);
  }

  pipeline(kernel: Kernel): Promise<GPUComputePipeline> {
    const { device } = this;
    let pipeline = this.#pipelines.get(kernel);
    if (!pipeline) {
      pipeline = this.attempt(() => {
        const module = device.createShaderModule({ label: 'thundering', code: kernel.code });
        const compute = { module, entryPoint: 'main' };
        return device.createComputePipelineAsync({ label: 'thundering', layout: 'auto', compute });
      });
      this.#pipelines.set(kernel, pipeline);
      pipeline.catch(() => this.#pipelines.delete(kernel));
    }
    return pipeline;
  }

  jumps(): Promise<GPUBuffer> {
    if (!this.#jumps) {
      this.#jumps = this.upload(threadJumps());
      this.#jumps.catch(() => (this.#jumps = undefined));
    }
    return this.#jumps;
  }

  /** For use inside `attempt`. */
  createBuffer(size: number, usage: number): GPUBuffer {
    return this.device.createBuffer({ label: 'thundering', size, usage });
  }

  upload(words: Uint32Array): Promise<GPUBuffer> {
    return this.attempt(() => {
      const buffer = this.createBuffer(words.byteLength, USAGE.storage | USAGE.copyTo);
      this.device.queue.writeBuffer(buffer, 0, words);
      return buffer;
    });
  }
}
