// Long functions for the less common laws, which in WASM call one copy of each.
#pragma once

#include "core/samplers/elementary.h"

namespace thundering::samplers {
namespace {

template <class Real>
THUNDERING_SELDOM Real callLog(Real x) {
  return logOf(x);
}

template <class Real>
THUNDERING_SELDOM Real callExp(Real x) {
  return expOrZero(x);
}

}  // namespace
}  // namespace thundering::samplers
