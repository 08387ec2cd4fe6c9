// Polynomials, highest power first, as scripts/fit-coefficients.py derives them. A denominator's
// leading 1 is left out. Errors are those of the fit, relative to the function's value.
#pragma once

namespace thundering::samplers {
namespace {

template <class Scalar>
struct Coefficients;

template <>
struct Coefficients<double> {
  // quantile(1/2 + q) / q, in (15/32)^2 - q^2. Error 1.9e-15.
  static constexpr double kCentreTop[] = {
      0.49470052959513,     6.045603710105301,      10.66060319592688,
      6.132574334994509,    1.5089103292128967,     0.17936373659644006,
      0.010726213285993077, 0.00030886142497443266, 3.391754812852311e-06};
  static constexpr double kCentreBottom[] = {
      4.9672567229624125,  5.872648886297405,    2.6378578647861315,    0.5464524312410133,
      0.05720579406014123, 0.003103090530661541, 8.272606364029272e-05, 8.535233096780614e-07};
  // quantile(1 - p), in sqrt(-log p) - 7/4. Error 6.0e-17.
  static constexpr double kTailTop[] = {1021017.4847960315, 30496529.219168995, 314470822.1678,
                                        1542492674.2243805, 4060760032.5780587, 5928721838.413499,
                                        4533491277.001935,  1398751888.4644718};
  static constexpr double kTailBottom[] = {
      721867.2252208242,  20309186.64134005, 188759506.92408398, 797903513.7448967,
      1718046484.3786736, 1870608677.470234, 834076691.6239743};
  // (exp r - 1 - r) / r^2, for |r| up to (log 2) / 2. Error 4.3e-18.
  static constexpr double kExp[] = {
      2.50246452096493e-08,   2.7631125446226205e-07, 2.755750728541229e-06, 2.480149034623507e-05,
      0.00019841269597118904, 0.0013888888946678828,  0.008333333333451433,  0.04166666666651632,
      0.16666666666666483,    0.5000000000000012};
  // (2 atanh s - 2 s) / s^3, in s^2, for |s| up to 3 - sqrt 8. Error 2.0e-16.
  static constexpr double kLog[] = {0.16821719724225767, 0.1812346477313902, 0.2222337800147766,
                                    0.28571417024903495, 0.4000000005306895, 0.6666666666658508};
  // tan(pi q) (1/4 - q^2) / q, in q^2. Error 2.5e-17.
  static constexpr double kTangent[] = {
      -0.0003234661020568721, -0.0002803532408155037, -0.0008984361869197033,
      -0.0019321322046248295, -0.004373011227255717,  -0.009879762721828963,
      -0.022512944068798193,  -0.052636644054889416,  -0.13476940059331802,
      -0.5577362635647907,    0.7853981633974483};
  // (atan x - x) / x^3, in x^2, for |x| up to tan(pi / 8). Error 3.7e-17.
  static constexpr double kArctangent[] = {
      0.02123880364848641, -0.04357253738852811, 0.05691851840917154, -0.06640978676645641,
      0.07690050350453657, -0.0909078100448785,  0.11111106585838057, -0.14285714193373011,
      0.19999999999062132, -0.3333333333333001};
  // The normal's mass beyond x over its density at x, for any x from 0. Error 4.1e-16.
  static constexpr double kMillsTop[] = {0.9999999999999997, 25.42162717548726,  319.53372319703476,
                                         2559.021259776677,  14255.299463454347, 57018.898653297896,
                                         163623.5085263044,  325852.88464185264, 412129.13621369615,
                                         256904.69903872735};
  static constexpr double kMillsBottom[] = {
      25.421627175486265, 320.53372319744454, 2584.4428868872424, 14572.83319198025,
      59527.076394490374, 177249.74924836794, 378007.7537973823,  550366.9035957499,
      492382.0858641124,  204980.29296070736};
};

template <>
struct Coefficients<float> {
  // Error 2.4e-08.
  static constexpr float kCentreTop[] = {0.81952673f, 2.6385481f, 0.98706f, 0.091464974f,
                                         0.0022163638f};
  static constexpr float kCentreBottom[] = {1.3481379f, 0.34955388f, 0.026285503f, 0.0005577403f};
  // Error 3.7e-08.
  static constexpr float kTailTop[] = {1.4159217f, 11.858133f, 27.704268f, 16.535433f};
  static constexpr float kTailBottom[] = {6.6761646f, 9.860084f};
  // Error 3.6e-09.
  static constexpr float kExp[] = {0.0013751407f, 0.008368916f, 0.041669533f, 0.16666518f,
                                   0.49999988f};
  // For |s| up to 1/3. Error 4.6e-09.
  static constexpr float kLog[] = {0.2802764f, 0.27998173f, 0.40021792f, 0.6666641f};
};

}  // namespace
}  // namespace thundering::samplers
