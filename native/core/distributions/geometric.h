// The whole part of an exponential, plus 1.
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Geometric {
  static constexpr About kAbout{
      .name = "geometric", .parameters = 1, .method = Method::inversion, .isDiscrete = true};

  Real p;
  Real mean = p == 1 ? Real{} : -1 / logOfOnePlus(-p);

  THUNDERING_INLINE Real quantile(Real u) const { return floorOf(minusLog(1 - u) * mean) + 1; }
};

}  // namespace
}  // namespace thundering::samplers
