// -log(-log u).
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Gumbel {
  static constexpr About kAbout{"gumbel", 2, Method::inversion};

  Real location, scale;

  THUNDERING_INLINE Real quantile(Real u) const { return minusLog(minusLog(u)) * scale + location; }
};

}  // namespace
}  // namespace thundering::samplers
