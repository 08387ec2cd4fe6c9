// An exponential, on the side of the median that u is on.
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Laplace {
  static constexpr About kAbout{"laplace", 2, Method::inversion};

  Real location, scale;

  THUNDERING_INLINE Real quantile(Real u) const {
    return timesSignOf(u - 0.5, minusLog(1 - magnitude(2 * u - 1))) * scale + location;
  }
};

}  // namespace
}  // namespace thundering::samplers
