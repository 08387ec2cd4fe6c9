import { coded, describe } from '../common/errors.js';

/**
 * The property that gives a generator's or a bank's cursor to code in another bundle of this package.
 * Its number must go up whenever lib/webgpu/source.ts's `SharedCursor` changes.
 */
export const SHARED_CURSOR: unique symbol = /* @__PURE__ */ Symbol.for('thundering.cursor/2');

/** For a method that was taken off its generator or bank, or called on a deep copy or a proxy. */
export function wrongReceiver(receiver: unknown): Error {
  const message =
    typeof receiver === 'object' && receiver !== null
      ? `a method was called on ${describe(receiver)} that lacks its state, as a copy or a proxy does: ` +
        'copy a generator or a bank with clone(), or with toJSON() and restoreRng or restoreBank'
      : 'a method was called apart from its generator or bank: bind it, or for a stand-in for ' +
        "Math.random use asMathRandom(rng) from 'thundering/adapters'";
  return coded('ERR_THUNDERING_TYPE', new TypeError(message));
}
