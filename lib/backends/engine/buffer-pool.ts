// The buffers that other threads fill for this one. V8 is slow to collect shared memory, and fresh
// pages cost more than the values, so a few buffers are kept for the life of the process.
import type { copyValues } from '../../common/arrays.js';
import { Semaphore } from './semaphore.js';

/** Long enough to hide waking a thread, and short enough to stay in the L3 cache. */
export const BUFFER_BYTES = 1 << 21;
export const MAX_BUFFERS = 16;

const semaphore = /* @__PURE__ */ new Semaphore(MAX_BUFFERS);
const freeBuffers: ArrayBufferLike[] = [];
/** The leases that may be evicted, oldest first. */
const unpinned = /* @__PURE__ */ new Set<Lease>();

/** Electron's renderers can load the addon but may lack shared memory, as most pages do. */
export function hasSharedMemory(): boolean {
  return typeof SharedArrayBuffer === 'function';
}

function takeBuffer(bytes: number): ArrayBufferLike {
  const free = freeBuffers.pop();
  if (free && free.byteLength >= bytes) return free;
  // Only a single long multivariate value can need more than BUFFER_BYTES.
  const size = Math.max(BUFFER_BYTES, 2 ** Math.ceil(Math.log2(bytes)));
  try {
    return hasSharedMemory() ? new SharedArrayBuffer(size) : new ArrayBuffer(size);
  } catch (error) {
    semaphore.release();
    throw error;
  }
}

function evictOldest(): void {
  unpinned.values().next().value?.release();
}

/** Values left in a card's DMA buffer, to save copying them into the lease's buffer first. */
interface ExternalValues {
  /** Takes a view of the lease's buffer, and copies the values that belong there. */
  readonly copy: typeof copyValues;
  readonly free: () => void;
}

/** A lease on one buffer. The buffer holds other callers' values, so it must never reach a user. */
export class Lease {
  readonly buffer: ArrayBufferLike;
  external: ExternalValues | undefined;
  #isReleased = false;

  private constructor(bytes: number) {
    this.buffer = takeBuffer(bytes);
  }

  /** Waits for a buffer. To wait while holding a pinned lease could deadlock. */
  static async acquire(bytes: number, signal?: AbortSignal, isShort = false): Promise<Lease> {
    const waiting = semaphore.acquire(signal, isShort);
    if (waiting) {
      evictOldest();
      await waiting;
    }
    return new Lease(bytes);
  }

  /** A buffer of `BUFFER_BYTES`, if one is free or can be evicted. */
  static tryAcquire(): Lease | undefined {
    if (semaphore.tryAcquire()) return new Lease(BUFFER_BYTES);
    evictOldest();
    return semaphore.tryAcquire() ? new Lease(BUFFER_BYTES) : undefined;
  }

  /** Lets the pool evict this lease if it runs out. No thread may be writing to the buffer. */
  unpin(): void {
    if (semaphore.hasWaiters) this.release();
    else if (!this.#isReleased) unpinned.add(this);
  }

  /** Protects it from eviction, as a new lease is. False if it has been evicted already. */
  pin(): boolean {
    unpinned.delete(this);
    return !this.#isReleased;
  }

  /** No thread may be writing to the buffer. A second call does nothing. */
  release(): void {
    if (!this.pin()) return;
    this.#isReleased = true;
    this.external?.free();
    freeBuffers.push(this.buffer);
    semaphore.release();
  }
}
