// A normal over the root of a chi-square's mean.
#pragma once

#include "core/distributions/gamma.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct StudentT {
  static constexpr About kAbout{.name = "studentT",
                                .parameters = 1,
                                .method = Method::rejection,
                                .pairs = 1 + GammaParts<double>::kPairs,
                                .normals = 1 | GammaParts<double>::kNormals << 1};

  Real df;
  GammaParts<Real> parts{df * 0.5};

  static THUNDERING_INLINE unsigned pairsUsed(double given) {
    return 1 | GammaParts<double>::pairsUsed(given * 0.5) << 1;
  }

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    const Real raised = parts.raised(pairs.from(1));
    Real value = pairs.normal(0) * squareRoot(parts.shape / raised);
    if (parts.shrinks()) value *= expOrZero(0.5 * parts.shrinkage(pairs.from(1)));
    return raised > 0 ? value : broadcast<Real>(kFailed);
  }
};

}  // namespace
}  // namespace thundering::samplers
