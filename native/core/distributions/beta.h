// X / (X + Y) of two gammas. Only the ratio of their shrinkages is applied, since both X and Y
// could underflow.
#pragma once

#include "core/distributions/gamma.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Beta {
  static constexpr size_t kEach = GammaParts<double>::kPairs;
  static constexpr About kAbout{.name = "beta",
                                .parameters = 2,
                                .method = Method::rejection,
                                .pairs = 2 * kEach,
                                .normals = GammaParts<double>::kNormals * (1 + (1 << kEach))};

  Real alpha, beta;
  GammaParts<Real> first{alpha}, second{beta};

  static THUNDERING_INLINE unsigned pairsUsed(double a, double b) {
    return GammaParts<double>::pairsUsed(a) | GammaParts<double>::pairsUsed(b) << kEach;
  }

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    Real x = first.raised(pairs), y = second.raised(pairs.from(kEach));
    const Real least = lesser(x, y);
    if (first.shrinks() || second.shrinks()) {
      const Real excess = first.shrinkage(pairs) - second.shrinkage(pairs.from(kEach));
      const Real factor = expOrZero(lesser(excess, -excess));
      x = excess > 0 ? x * factor : x;
      y = excess > 0 ? y : y * factor;
    }
    return least > 0 ? x / (x + y) : broadcast<Real>(kFailed);
  }
};

}  // namespace
}  // namespace thundering::samplers
