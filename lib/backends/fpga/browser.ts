// `#fpga` where no addon can be loaded.
import { unavailable } from '../cpu/load.js';
import type * as Fpga from './node.js';

const REASON = 'a card can be used only from Node, Bun and Deno';

export const probeFpga: typeof Fpga.probeFpga = () => REASON;
export const optionalFpga: typeof Fpga.optionalFpga = () => undefined;
export const checkFpgaOption: typeof Fpga.checkFpgaOption = () => undefined;
export const cardOf: typeof Fpga.cardOf = () => undefined;
export const fpgaUsage: typeof Fpga.fpgaUsage = () => ({ words: 0n });
export const openFpga: typeof Fpga.openFpga = () => Promise.reject(unavailable([['fpga', REASON]]));
export const requireFpga: typeof Fpga.requireFpga = () => {
  throw unavailable([['fpga', REASON]]);
};
