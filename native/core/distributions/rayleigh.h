// The root of twice an exponential.
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Rayleigh {
  static constexpr About kAbout{"rayleigh", 1, Method::inversion};

  Real scale;

  THUNDERING_INLINE Real quantile(Real u) const { return squareRoot(2 * minusLog(1 - u)) * scale; }
};

}  // namespace
}  // namespace thundering::samplers
