// The ratio of two gammas, each over its mean.
#pragma once

#include "core/samplers/gamma_part.h"
#include "core/samplers/out_of_line.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct FisherF {
  static constexpr size_t kEach = GammaParts<double>::kPairs;
  static constexpr About kAbout{.name = "fisherF",
                                .parameters = 2,
                                .method = Method::mixed,
                                .pairs = 2 * kEach,
                                .normals = GammaParts<double>::kNormals * (1 + (1 << kEach))};

  Real df1, df2;
  GammaParts<Real> top{df1 * 0.5}, bottom{df2 * 0.5};

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    const Real x = callRaised(top, pairs), y = callRaised(bottom, pairs.from(kEach));
    Real value = x / top.shape * (bottom.shape / y);
    if (top.shrinks() || bottom.shrinks()) {
      value *= callExp(bottom.shrinkage(pairs.from(kEach)) - top.shrinkage(pairs));
    }
    return lesser(x, y) > 0 ? value : broadcast<Real>(kFailed);
  }
};

}  // namespace
}  // namespace thundering::samplers
