// log(u / (1 - u)).
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Logistic {
  static constexpr About kAbout{"logistic", 2, Method::inversion};

  Real location, scale;

  THUNDERING_INLINE Real quantile(Real u) const {
    // Near the median the ratio would round away most of its distance from 1.
    const Real s = 2 * u - 1;
    return pickBySign(s * s - 0.025, twiceAtanh(s), minusLog((1 - u) / u)) * scale + location;
  }
};

}  // namespace
}  // namespace thundering::samplers
