// Best and Fisher, "Efficient Simulation of the von Mises Distribution" (1979): rejection from a
// wrapped Cauchy. This works with the tangent of half the angle, since the paper's cosine rounds to
// 1 when kappa is large.
#pragma once

#include "core/distributions/cauchy.h"
#include "core/samplers/out_of_line.h"

namespace thundering::samplers {
namespace {

constexpr double kHalfTurn = 3.141592653589793;

template <class Real>
THUNDERING_INLINE Real arctangent(Real x) {
  // From the nearest of the angles 0, pi / 4 and pi / 2.
  constexpr double kLow = 0.41421356237309503, kHigh = kLow + 2;
  const Real size = magnitude(x), one = broadcast<Real>(1);
  const Real cosine = size > kHigh ? Real{} : one, sine = size > kLow ? one : Real{};
  const Real rest = (size * cosine - sine) / (size * sine + cosine), square = rest * rest;
  const Real angle = polynomial(square, Coefficients<double>::kArctangent) * square * rest + rest;
  return timesSignOf(x, (sine + 1 - cosine) * (kHalfTurn / 4) + angle);
}

template <class Real>
struct VonMises {
  // WASM's two lanes would gain too little to be worth a second copy of this law.
  static constexpr About kAbout{.name = "vonMises",
                                .parameters = 3,
                                .method = Method::mixed,
                                .pairs = 2,
                                .isScalar = kIsWasm};

  // The last is pi as the array's type holds it, rounded down.
  Real mu, given, greatest;
  // A kappa past this only scales the angle, and its square would overflow.
  static constexpr double kSharpest = 1e150;
  Real kappa = lesser(given, broadcast<Real>(kSharpest));
  Real twiceScale = 2 * squareRoot(kSharpest / greater(given, broadcast<Real>(kSharpest)));
  // The paper's c at an angle of 0, which is kappa (r - 1).
  Real base = 0.5 + 0.25 / (squareRoot(kappa * kappa + 0.25) + kappa);
  Real spread = squareRoot(base / (base + 2 * kappa));

  THUNDERING_NOINLINE_IN_WASM Real attempt(Pairs<Real> pairs) const {
    const Real tangent = Cauchy<Real>{Real{}, spread}.quantile(pairs.unit(0));
    const Real square = tangent * tangent, c = base + 2 * kappa * (square / (1 + square));
    const Real angle = mu + twiceScale * arctangent(tangent);
    const Real wrapped = angle - floorOf(angle * (0.5 / kHalfTurn) + 0.5) * (2 * kHalfTurn);
    const Real value = lesser(greater(wrapped, -greatest), greatest);
    return pairs.unit(1) <= c * callExp(1 - c) ? value : broadcast<Real>(kFailed);
  }

  static bool bind(Sampler& sampler) {
    sampler.parameters[2] = sampler.element == Element::float32 ? 0x1.921fb4p1 : kHalfTurn;
    return true;
  }
};

}  // namespace
}  // namespace thundering::samplers
