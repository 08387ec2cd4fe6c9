// A power of an exponential.
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Weibull {
  static constexpr About kAbout{
      .name = "weibull", .parameters = 2, .method = Method::inversion, .passes = 3};

  Real shape, scale;
  Real power = 1 / shape;

  template <size_t index>
  THUNDERING_INLINE Real pass(Real x) const {
    if (index == 0) return minusLog(1 - x);
    return index == 1 ? logOf(x) : expOrZero(x * power) * scale;
  }
};

}  // namespace
}  // namespace thundering::samplers
