// As distribution-digests.mjs, for each branch of the multivariate distributions. It imports
// nothing. Every dimension divides LENGTH.

export const SEED = 42;
export const LENGTH = 1_000_000;

/** @template Entry @param {number} length @param {(i: number) => Entry} entry */
const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));

/**
 * The SHA-256 of `createRng(SEED).fill(new Type(LENGTH), thundering[kind](...parameters))`.
 * @type {[kind: string, parameters: unknown[], type: 'Float64Array' | 'Float32Array', sha256: string][]}
 */
// prettier-ignore
export const DIGESTS = [
  ['multivariateNormal', [[1, -2], [[2, 0.6], [0.6, 0.5]]], 'Float64Array', 'ed684fee286f6d088099f7284f7b920cfbd6af8e5c522119ab0d70702053549b'],
  ['multivariateNormal', [list(25, (i) => i / 7), list(25, (i) => list(25, (j) => 1 / (1 + Math.abs(i - j))))], 'Float64Array', 'bb97a0e2d57622c247ba13284e820b409453136593774c51e587a39e4a8f7430'],
  ['multivariateNormal', [list(10, () => 0), list(10, (i) => list(10, (j) => 0.3 + i * j + (i % 3) * (j % 3)))], 'Float32Array', '3974999cd94f454985825a8ae304f1a4481f933ff6123fdbea76c2d140025e0c'],
  ['dirichlet', [[1, 2.5, 3, 40, 1.5]], 'Float64Array', 'b1aa901f88951eb5cc17931e7da4f75d1984763ae44686b30701b59ac22c81d5'],
  ['dirichlet', [[0.3, 2, 1e-3, 0.9]], 'Float64Array', '20145256c2c4c821d79076ebf4077942bba68ad25b335c62b5c117763f274b1f'],
  ['dirichlet', [list(1250, (i) => (1 + (i % 7)) / 1000)], 'Float64Array', '0c06fbef0f1bf668904715e9af07e47262a641824ff6853c11b16cb180118e0c'],
  ['multinomial', [100, [1, 0, 9, 2.5, 0.3]], 'Float64Array', '13847b9ea9389fe373418aa8abb98d889c6d75e161d5f47ad8e03fe5da5c3422'],
  ['multinomial', [1e6, [1, 1e-5, 9, 2.5, 0]], 'Float64Array', 'd5805e528f4b1c53af6def215aba92997d4dde9acf674ecf87db2186554bc8af'],
  ['multinomial', [20_000, list(1250, (i) => (i % 100 === 0 ? 50 : i % 3))], 'Float32Array', 'd1377cb2bf5f3a38fed3b0d11f170a8175701fa658bd19665bf005033a4f64e1'],
  ['sphere', [5], 'Float64Array', '000871438e9dcee725a7ac2164499013c74f54689ee7e6716a4e10d98292d307'],
  ['sphere', [2500], 'Float32Array', '78cbdaaed81bf6615a4f6b12ec4d8feb1e8ffa57735d629d25713f2910c8d9a9'],
  ['ball', [2], 'Float64Array', '332cb7f56ffd6f8f1c41fc016a22ceb2ad68f78bc1379805c3b6d2d7d06f4420'],
  ['ball', [1250], 'Float64Array', 'dfb893b540a37a4ca171266dcc233fc91dad40b86c80765c0667106541b6ca96'],
];
