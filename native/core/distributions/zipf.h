// The hat of Hörmann and Derflinger, "Rejection-Inversion to Generate Variates from Monotone
// Discrete Distributions" (1996): the mass of 1, then x^-exponent from 3/2 on, inverted and
// rounded. The paper tests with the unit that it inverted, which has no digits left at large
// values. Here a second unit makes the test, and a third gives a large value its last digits.
#pragma once

#include "core/samplers/law.h"
#include "core/samplers/out_of_line.h"

namespace thundering::samplers {
namespace {

// (exp(power * x) - 1) / power: the area under t^(power - 1) from 1 to exp x.
template <class Real>
THUNDERING_NOINLINE_IN_WASM Real areaUnderPower(Real power, Real x) {
  const Real y = power * x, near = polynomial(y, Coefficients<double>::kExp) * (y * y) + y;
  return (magnitude(y) < kLn2 / 2 ? near : callExp(y) - 1) / power;
}

// log(1 + x) at any size of x, as the log of the rounded sum and a term for what was rounded off.
template <class Real>
THUNDERING_NOINLINE_IN_WASM Real logOfSumWithOne(Real x) {
  const Real sum = greater(1 + x, broadcast<Real>(0x1p-54));
  return callLog(sum) + (x - (sum - 1)) / sum;
}

template <class Real>
struct Zipf {
  // WASM's two lanes would gain too little to be worth a second copy of this law.
  static constexpr About kAbout{.name = "zipf",
                                .parameters = 2,
                                .method = Method::mixed,
                                .pairs = 3,
                                .isDiscrete = true,
                                .isScalar = kIsWasm};
  // A proposal past kLarge moves at random within this share of itself. That leaves a power law as
  // it is, to 2^-48, so long as the hat goes on past the last value.
  static constexpr double kBlur = 0x1p-24, kLarge = 0x1p20;

  Real given, max;
  // From here on every value is 1.
  Real exponent = lesser(given, broadcast<Real>(100));
  // The formulas tend to their limit at a power of 0, so a tiny one serves for it.
  Real power = exponent == 1 ? broadcast<Real>(0x1p-100) : 1 - exponent;
  // Areas are in units of 1.5^power.
  Real first = callExp(power * -0.4054651081081644);
  Real total = first + areaUnderPower(power, callLog((max + 0.5) * ((1 + kBlur) / 1.5)));

  // The hat's area from k - 1/2 to k + 1/2, over the mass of k.
  THUNDERING_INLINE Real excess(Real k) const {
    const Real half = 0.5 / k;
    return k * (areaUnderPower(power, logOfSumWithOne(half)) -
                areaUnderPower(power, logOfSumWithOne(-half)));
  }

  THUNDERING_INLINE Real squeeze(Real k) const {
    return 1 - exponent * (exponent + 1) / (20 * (k * k));
  }

  THUNDERING_NOINLINE_IN_WASM Real attempt(Pairs<Real> pairs) const {
    const Real area = pairs.unit(0) * total - first, failed = broadcast<Real>(kFailed);
    const Real logOfX = logOfSumWithOne(power * greater(area, Real{})) / power;
    const Real x = 1.5 * callExp(lesser(logOfX, broadcast<Real>(37)));
    const Real blur = x > kLarge ? (pairs.unit(2) - 0.5) * kBlur * x : Real{};
    // In two parts, since a large x has no room for a fraction.
    const Real whole = 4 * floorOf(0.25 * x), k = whole + floorOf(x - whole + blur + 0.5);
    const Real v = area < 0 ? failed : pairs.unit(1);
    Real value = k <= max ? k : failed;
    if (anyAbove(v, squeeze(k))) {
      const Real tested = v * excess(k) <= 1 ? value : failed;
      value = v > squeeze(k) ? tested : value;
    }
    return area < 0 ? broadcast<Real>(1) : value;
  }
};

}  // namespace
}  // namespace thundering::samplers
