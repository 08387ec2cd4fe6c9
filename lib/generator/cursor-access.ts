/**
 * The property that gives a generator's or a bank's cursor to code in another bundle of this package.
 * @internal
 */
export const CURSOR: unique symbol = Symbol.for('thundering.cursor');
