import seedrandom from 'seedrandom';

/**
 * What every peer and plain formula draws from: the fastest seeded generator of 53-bit floats, as
 * a row of the group `small` checks. There is only one, so that V8 inlines it inside each library.
 */
export const u = seedrandom.xor128('42').double;
