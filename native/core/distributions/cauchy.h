// tan(pi (u - 1/2)), with its poles divided out so that the tails keep their precision.
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Cauchy {
  static constexpr About kAbout{"cauchy", 2, Method::inversion};

  Real location, scale;

  THUNDERING_INLINE Real quantile(Real u) const {
    const Real q = u - 0.5;
    return q * polynomial(q * q, Coefficients<double>::kTangent) / (u * (1 - u)) * scale + location;
  }
};

}  // namespace
}  // namespace thundering::samplers
