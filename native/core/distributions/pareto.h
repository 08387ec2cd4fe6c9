// The exponential of an exponential.
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Pareto {
  static constexpr About kAbout{
      .name = "pareto", .parameters = 2, .method = Method::inversion, .passes = 2};

  Real shape, scale;
  Real power = 1 / shape;

  template <size_t index>
  THUNDERING_INLINE Real pass(Real x) const {
    return index == 0 ? minusLog(1 - x) : expOrZero(x * power) * scale;
  }
};

}  // namespace
}  // namespace thundering::samplers
