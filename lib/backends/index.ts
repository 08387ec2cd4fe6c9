// The public names that concern back ends.
import * as fpga from '#fpga';
import { checkArguments } from '../common/surplus.js';
import type { FpgaInfo, FpgaUsage, OpenFpgaOptions } from './fpga/types.js';

export { backends, type BackendInfo, type BackendOptions } from './select.js';
export type { BackendName } from './engine/engine.js';
export type { FpgaInfo, FpgaOptions, FpgaStep, FpgaUsage, OpenFpgaOptions } from './fpga/types.js';

/**
 * Programs and tests the card now, off the main thread, so that the first job need not.
 * Its options become the default card on this thread.
 */
export async function openFpga(options?: OpenFpgaOptions): Promise<FpgaInfo> {
  checkArguments('openFpga(options)', arguments, 1);
  return fpga.openFpga(options);
}

/** What the card has done for this process so far. */
export function fpgaUsage(): FpgaUsage {
  checkArguments('fpgaUsage()', arguments, 0);
  return fpga.fpgaUsage();
}
