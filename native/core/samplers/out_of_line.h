// log and exp for the less common laws. WASM calls one copy of each, to keep its download small.
#pragma once

#include "core/samplers/elementary.h"

namespace thundering::samplers {
namespace {

template <class Real>
THUNDERING_NOINLINE_IN_WASM Real callLog(Real x) {
  return logOf(x);
}

template <class Real>
THUNDERING_NOINLINE_IN_WASM Real callExp(Real x) {
  return expOrZero(x);
}

}  // namespace
}  // namespace thundering::samplers
