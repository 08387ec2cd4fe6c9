// A power of an exponential.
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Weibull {
  static constexpr About kAbout{"weibull", 2, Method::inversion};

  Real shape, scale;
  Real power = 1 / shape;

  THUNDERING_INLINE Real quantile(Real u) const {
    return expOrZero(logOf(minusLog(1 - u)) * power) * scale;
  }
};

}  // namespace
}  // namespace thundering::samplers
