// Distributions at a fixed width and with arrays of parameters, as JSON holds them, and the digests
// of their values. This is plain JavaScript with no imports, so that any runtime can check itself.

export const VARIANT_LENGTH = 100_000;

/** The SHA-256 of `createRng(42).fill(new Type(VARIANT_LENGTH), distribution)`. These are frozen. */
// prettier-ignore
export const VARIANT_DIGESTS = [
  [{ kind: 'integer', min: 1, max: 6, fixedWidth: true }, 'Float64Array', 'd8ab3ff9fe41dd134fdcfd6e6e6f8bd981481a021502e88060bf6df17946c193'],
  [{ kind: 'integer', min: -5, max: 3000000000, fixedWidth: true }, 'Float64Array', 'ada8f9be2d6ca4f9ee86eb2e064ef063eda638165ec1cbeba4adcf8cfbc0e6b7'],
  [{ kind: 'integer', min: -9000000000000000, max: 9000000000000000, fixedWidth: true }, 'Float64Array', '2f081a174b7b6c79f663f0dc8c072a4989a67911d24ea913488332768080f92c'],
  [{ kind: 'gamma', shape: 2.5, scale: 1.3, fixedWidth: true }, 'Float64Array', 'c8036b262265cddb86ce3ed768f645378da68d8113cc3be9a0e254317ff08393'],
  [{ kind: 'gamma', shape: 0.3, scale: 1, fixedWidth: true }, 'Float64Array', '28832971cec9dbca7daa38b11ead253d60183b6f92be4c2f38ae5478cb63377a'],
  [{ kind: 'beta', alpha: 2, beta: 3.5, fixedWidth: true }, 'Float64Array', 'c7b21397e31b23b0c40c4d551a87c82b1c058eecd728c0764cfd92bf978b10f3'],
  [{ kind: 'beta', alpha: 0.3, beta: 6, fixedWidth: true }, 'Float64Array', '4a5d9d12ee455eff6f197d5384bb1ca36c3e3e9191242b7d8248383cf0748e40'],
  [{ kind: 'chiSquare', df: 3, fixedWidth: true }, 'Float64Array', '6c5360715986afed8879679a1cc482775c7fbb98fc287836fad17fe26aa269a5'],
  [{ kind: 'studentT', df: 4.5, fixedWidth: true }, 'Float64Array', '85b422fb89919ae7119a9a16477d8e3f08af499772a233cf32b24598a61c376b'],
  [{ kind: 'studentT', df: 1, fixedWidth: true }, 'Float64Array', '44b6818127739e55e4fc726a5171542ea93b5f035c5a918a978b67abfec9eb86'],
  [{ kind: 'binomial', n: 30, p: 0.8, fixedWidth: true }, 'Float64Array', 'ce3ee89a6123ded9716dd85ec01d0ebb307b3433227352d774c3a4d8fc565f5f'],
  [{ kind: 'binomial', n: 1000, p: 0.3, fixedWidth: true }, 'Float64Array', '9254463d9d1a12561770d2d9576bb3346dac5809b10e88761adb4f195fa0e45f'],
  [{ kind: 'poisson', mean: 3.5, fixedWidth: true }, 'Float64Array', '403f605ca45497d826238f57be779718320ba69fbba45b59857f66880217d14a'],
  [{ kind: 'poisson', mean: 42.5, fixedWidth: true }, 'Float64Array', '0524446720153a20088b22f8ab76ffcbd3696d51682223d62e134653fc0ee0c8'],
  [{ kind: 'normal', mean: [0, 1, 2, 3, 4], sd: 2 }, 'Float64Array', '8685ad956decdd869b77d4d4ea5c7703660c09b645be7da6de33af5cd8d0f2ef'],
  [{ kind: 'gamma', shape: [0.3, 1, 2.5, 40, 7], scale: 1.3 }, 'Float64Array', '55fb0cb24aaa6cf8cb24866bf15548d2711617d9ec9563cd56995b3f8c56a534'],
  [{ kind: 'poisson', mean: [0, 3.5, 10, 42.5, 1000000000] }, 'Float64Array', 'a5a4478bcaa25d16eec9ad93c18a0fe1f80be510f3b16b090be35744ba2d11e4'],
  [{ kind: 'binomial', n: [1, 30, 100, 1000, 1000000000], p: [0.5, 0.8, 0.05, 0.3, 0.999] }, 'Float64Array', 'a5c0f8e0f3dd2aaf37b7f0b39938efebcbcf7645ee8994e004432f1cc7897260'],
  [{ kind: 'poisson', mean: [0, 3.5, 10, 42.5, 1000000000], fixedWidth: true }, 'Float64Array', '280a39f66d24a3f2c2a7d92c28ca06cbf1ccea1822f3fef3d204d6ea67fd3634'],
  [{ kind: 'beta', alpha: [0.3, 1, 2.5, 40, 7], beta: [2, 0.5, 3, 1, 0.1], fixedWidth: true }, 'Float64Array', '9127a14e904fdf3978a50494bd951a566e83c0e39297521a484be85f81512c96'],
  [{ kind: 'normal', mean: [0, 1, 2, 3, 4], sd: 2 }, 'Float32Array', '46b65cd17ae86f61a84a09a8a92ffe9ca635fd5229504065aba92b4bf172df8e'],
  [{ kind: 'logNormal', mu: [0, 1, 2, 3, 4], sigma: 2 }, 'Float32Array', '1b79060734aed5618b48f20934d5a05c78301057d645d1041f8793d34ea0cc84'],
  [{ kind: 'exponential', rate: [0.1, 1, 2, 3, 4] }, 'Float32Array', '047084e67fbd70151908eee4cf5346b403a7f3ee174fca57a1cc67f6fd7d0816'],
  [{ kind: 'uniform', min: [0, 1, 2, 3, 4], max: 5.1 }, 'Float32Array', '66ce75f6b555e75f57ea61651bde5907d29ba3c2d1942c5fb391d237793fbf17'],
];
