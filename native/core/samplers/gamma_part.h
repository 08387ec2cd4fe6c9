// For the less common laws that are made of gammas.
#pragma once

#include "core/distributions/gamma.h"

namespace thundering::samplers {
namespace {

// `GammaParts::raised`, of which WASM then has one copy for them all.
template <class Real>
THUNDERING_SELDOM Real callRaised(const GammaParts<Real>& parts, Pairs<Real> pairs) {
  return parts.raised(pairs);
}

}  // namespace
}  // namespace thundering::samplers
