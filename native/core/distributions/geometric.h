// The whole part of an exponential, plus 1.
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Geometric {
  static constexpr About kAbout{.name = "geometric",
                                .parameters = 1,
                                .method = Method::inversion,
                                .isDiscrete = true,
                                .passes = 2};

  Real p;
  Real mean = p == 1 ? Real{} : -1 / logOfOnePlus(-p);

  template <size_t index>
  THUNDERING_INLINE Real pass(Real x) const {
    return index == 0 ? minusLog(1 - x) : floorOf(x * mean) + 1;
  }
};

}  // namespace
}  // namespace thundering::samplers
