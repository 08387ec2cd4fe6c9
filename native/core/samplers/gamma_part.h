// For the less common laws that are made of gammas.
#pragma once

#include "core/distributions/gamma.h"

namespace thundering::samplers {
namespace {

// `GammaParts::raised`, not inlined in WASM, so that those laws share one copy.
template <class Real>
THUNDERING_NOINLINE_IN_WASM Real callRaised(const GammaParts<Real>& parts, Pairs<Real> pairs) {
  return parts.raised(pairs);
}

}  // namespace
}  // namespace thundering::samplers
