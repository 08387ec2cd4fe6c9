// One instance of each branch of each distribution, and the digest of its values. This is plain
// JavaScript with no imports, so that any runtime can check itself against it. The digests are of
// this package's own output: the tests of accuracy and fit are what show that it is right.

export const SEED = 42;
export const LENGTH = 1_000_000;

/**
 * The SHA-256 of `createRng(SEED).fill(new Type(LENGTH), thundering[kind](...parameters))`.
 * @type {[kind: string, parameters: unknown[], type: 'Float64Array' | 'Float32Array', sha256: string][]}
 */
// prettier-ignore
export const DIGESTS = [
  ['uniform', [-1.5, 2.7], 'Float64Array', '202782a9a54a0bd864e50eb3d95194a49f33c32b2c6d9e8ee83f23ccf3909389'],
  ['uniform', [-1.5, 2.7], 'Float32Array', 'cd2627e0af3c6a8311c492561464e4590a82b7491baa512577dd6f92bb1497e1'],
  ['normal', [0, 1], 'Float64Array', 'f9b204a1dae52379b6f0182abea06e8dc8c70ec7a6191feab7e3864bc50fe3be'],
  ['normal', [0, 1], 'Float32Array', '276cdb6a24974caa677a779db74442030c09d93667ec2bdf19ed6fe31f331bd7'],
  ['normal', [-3.1, 0.7], 'Float64Array', '8ffc85c72e8e29ac7e4ab1c4174acac44590fee54f50f9d929d111a4d34eb679'],
  ['normal', [-3.1, 0.7], 'Float32Array', '414719cb179b221b5a5e79424254ab30f844537c5e9875fd617ac05dde019d62'],
  ['logNormal', [0.3, 1.1], 'Float64Array', '611ab2e97debd7d8afdac4ca5014d00fcc60a01d2c59b02ed16838347bb952ff'],
  ['logNormal', [0.3, 1.1], 'Float32Array', '64db9db28f088f0634beeaa9a5bc15e5ff77ec78dac8eada18fb1ae775106d06'],
  ['exponential', [1.7], 'Float64Array', '86772b3fa74e040886277248ab4662186f07cacb22be2152e2709b02f0d21f91'],
  ['exponential', [1.7], 'Float32Array', '36bd1863c53353beb173872891aeec5a6c9eddede0af4ffaaae96033b3c7fb37'],
  ['cauchy', [1, 0.3], 'Float64Array', 'ead640bbfe36abce613666d8bab3fd1caa62070d5de77937ef50c5f083839c68'],
  ['cauchy', [1, 0.3], 'Float32Array', '8db00b795d620ccb31ad8a12f3b673a4be8df1607838228d6d995b24aee0b80a'],
  ['laplace', [1, 0.3], 'Float64Array', '3ddfa4572b7fd94a9dc1e46e3783dbeb89b59cbfc5cabcb86365ecceaf1e5031'],
  ['laplace', [1, 0.3], 'Float32Array', '4483ef3509a9dedf400cc81c368d86c1c2a99ac6c0c6c532e547eed2623a435a'],
  ['logistic', [1, 0.3], 'Float64Array', '5f0bf68351e8180bb0e48e557d51312d2a848e09613491f09714fa420ab87308'],
  ['logistic', [1, 0.3], 'Float32Array', '082bc2178b4ece46e237963c4a3754287cc56471461fd05f3a2a73e4cc13d3f4'],
  ['pareto', [2.5, 1.3], 'Float64Array', '810e3506418cf9672a5b7de8f84490063d9d3083b74aef825e1d337d57442f83'],
  ['pareto', [2.5, 1.3], 'Float32Array', '9aa8dbdd18713fe1da6f3a181376ff938ef78a158a57ed062b449dcb3f4e282c'],
  ['weibull', [1.5, 1.3], 'Float64Array', 'a2f0c7edf69a474bb02fed2da386fa716c41dca0d9b3117ee1a0a4e6b57d3cc9'],
  ['weibull', [1.5, 1.3], 'Float32Array', '87b62d7715b008e8ec039ca143bcf6e09de74bb8df97cd3c77e25ddf79939e07'],
  ['triangular', [-1, 4, 0.7], 'Float64Array', '86251fbcd4e107898ddd28211967398902e4918371413e41a35e571ff1760c8d'],
  ['triangular', [-1, 4, 0.7], 'Float32Array', '7215c800b9ab879b4cb367fc4d5b0c599e1708bbb0354e035e28e3c80e380ece'],
  ['bernoulli', [0.3], 'Float64Array', '68f5ec3d176d84a6f9470f11a11660fe901375027850b313576bf1f6edfc9c3f'],
  ['geometric', [0.07], 'Float64Array', '31548c5c0c208b7348aebbabb05f3baf20993b62900fbb558cb20d75247b2e53'],
  ['categorical', [[1, 0, 2.5, 0.3, 7]], 'Float64Array', 'ca67431f93a2d66c998090b2e6642e3dbcac34ee486d1ca1cec1b5cb9c39fe84'],
  ['integer', [1, 6], 'Float64Array', '8bfb4223bb80f38f141edfaff4a29cd0cb9275995245e92935f544809f949720'],
  ['integer', [-5, 3000000000], 'Float64Array', 'e4f87b0e8b693288f1bd18140a2c4c53ffb889010ccaedd5a93ff995d60bc2e4'],
  ['integer', [-9000000000000000, 9000000000000000], 'Float64Array', '4cbfc05e037e30c1b96504683de0a3611582b51c04b96f205a2a3f2d1f7b8992'],
  ['gamma', [2.5, 1.3], 'Float64Array', 'ce7a41d4f423533de5c0b615ef0fdf41c9d50ecc6f30d58bc450205bf0cafb4b'],
  ['gamma', [0.3, 1], 'Float64Array', '2f46aad0cf3a768876a20e3b40f1c815060c2b7b5da9545e1214bc3513850023'],
  ['beta', [2, 3.5], 'Float64Array', '25e9681260eea23bbfc043511f22dea3d789d166ec7ef87518a23c77ca0e755d'],
  ['beta', [0.3, 0.6], 'Float64Array', 'dfb17e90d54dd005fde1cfe24a5156e801fb2b2b77f30295b523cfdc2bb63e38'],
  ['chiSquare', [3], 'Float64Array', '116e6933d02c1dadbf30b9e635a55e85de790b30e66cd1cd64d82c539790d5e4'],
  ['studentT', [4.5], 'Float64Array', 'de0c3fe7c5e59bbaa6f103e3419f20a399d146b49ec20ee48d42c42f77f13de9'],
  ['studentT', [1], 'Float64Array', '1f63de6ed4b8874f099dea0cb74ddd8c0212f9e07cc3aa8ae431f10ff491acc1'],
  ['binomial', [30, 0.8], 'Float64Array', '1d1403508e1777645fc457962f9781962f44c1631b6c314675d2dc2e0c41bb14'],
  ['binomial', [1000, 0.3], 'Float64Array', '39bea17372b2aa39d353e1caff4827e3269059ec2e0f65791f978dcd3bf72dbd'],
  ['poisson', [3.5], 'Float64Array', '0cb98eee0c3a247fb24f78ad93fa3cb639f22f4f41c80d012408f4090323cc73'],
  ['poisson', [42.5], 'Float64Array', '69a0c8080cf07e061970c1f36677dd2797778ea349c12c448fe8c68fad28af4c'],
  ['truncatedNormal', [0.5, 1.3, -1, 4], 'Float64Array', '461adecf719a65341e6de8954a671261a4b032b2f78799f548aa896a4308fba1'],
  ['truncatedNormal', [0.5, 1.3, -1, 4], 'Float32Array', '3ecee5433212dbe014135678d62a590a38c114443f7d56fa05fabafe21fb9e27'],
  ['truncatedNormal', [0, 1, -41, -40], 'Float64Array', '1f4d769eea9521332daf8c9589c28eaaa0a86dd8b47c08491585f51bcbd80e7a'],
  ['truncatedNormal', [0, 1, 1, 1.0005], 'Float64Array', '8766449a3c2e52fbb89cf97a5135187c901a01dcf0c866b628992791e8b42685'],
  ['gumbel', [1, 0.3], 'Float64Array', '70f9c858eace8535e4a0dc1c8e7b980294dc5b55763a77f21e5197193544473a'],
  ['gumbel', [1, 0.3], 'Float32Array', '822f84419a19a241de919be680eb464a83c5cb3a16fa3570400e62c50d126ac3'],
  ['rayleigh', [1.3], 'Float64Array', 'b23b87097a92677c1ddadfd1d4f64466f4f07169cc8bf4ebfd598534c36b9c89'],
  ['rayleigh', [1.3], 'Float32Array', '616a1b7225286c6dbc30e3b37de64596648bb61c970f2649566aae6b87540d73'],
  ['pert', [-1, 4, 0.7], 'Float64Array', 'ee898547184b0dacc049b7dbc8ee975d942602ee583d411b04859d87992ba758'],
  ['wald', [1.3, 2], 'Float64Array', 'c431b9977d77ac78505dbdda1d95b9348da9f8cb70808d9ef508eddb8d2ccf7b'],
  ['fisherF', [5, 10.5], 'Float64Array', '14a75a9bcc44ca54a3b9684d00ec70147792d64beb1dbfba9eb954c82def6bef'],
  ['fisherF', [1, 1.7], 'Float64Array', 'e51ce38858e08b1ae1ed05b0d8cbb4eb13caf56ee97e228be9c81a4da469aee8'],
  ['vonMises', [2.5, 1.7], 'Float64Array', 'e4f8038b2f597affa4fb7b8bb264a8a17dafa1287992aedf75259926507c15c9'],
  ['negativeBinomial', [0.7, 0.07], 'Float64Array', 'c7b10c8c202c4b473433fc582b04b086b595f431710394d304701a1d531dc33c'],
  ['hypergeometric', [70, 30, 21], 'Float64Array', '76cc9cb779004f737da6cd0c0b442d95f7ff09c2329908ecffbcf589a64f04fd'],
  ['hypergeometric', [300, 700, 850], 'Float64Array', '53ecb0f6e248b3d473bcfe1a07f177cedb4b419a46ce1a4fe9ce08eaf2707327'],
  ['zipf', [1, 1000000000000000], 'Float64Array', 'e9c59c1cd0c9d3d88554212e349d22a735ad8e2b9f35cf92ff69d170fe3c26b4'],
  ['zipf', [2.5, 1000], 'Float64Array', 'cec37547a95c913b08b80e3a72ec60d279cee7c71473c8d8d9dd3d07d3e304d6'],
];
