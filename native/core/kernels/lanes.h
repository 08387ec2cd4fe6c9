// The generator's parts, one instance a lane.
#pragma once

#include "core/simd/lcg_lanes.h"

namespace thundering::simd {
namespace {

// One xorshift128 step: the new word replaces the oldest.
THUNDERING_INLINE U32 stepDecorrelator(U32& oldest, U32 newest) {
  const U32 t = oldest ^ oldest << 11;
  return oldest = xor3(newest >> 19, newest, t ^ t >> 8);
}

struct DecorrelatorLanes {
  U32 x, y, z, w;

  static THUNDERING_INLINE DecorrelatorLanes all(Decorrelator state) {
    return {splat(state.x), splat(state.y), splat(state.z), splat(state.w)};
  }

  THUNDERING_INLINE Decorrelator at(size_t lane) const {
    return {x[lane], y[lane], z[lane], w[lane]};
  }

  // In a loop unrolled by four, the words are renamed and never moved.
  THUNDERING_INLINE U32 next() {
    stepDecorrelator(x, w);
    *this = {y, z, w, x};
    return w;
  }
};

// Each lane sums those of the 128 states from `state` on that its jump polynomial selects.
__attribute__((noinline)) DecorrelatorLanes jumped(Decorrelator state, const LaneJumps& jumps) {
  static_assert(kLanes <= kMaxLanes);
  DecorrelatorLanes term = DecorrelatorLanes::all(state), sum{};
  for (const auto& part : jumps.parts) {
    U32 bits = load(part.data());
#pragma GCC unroll 4
    for (int bit = 0; bit < 32; ++bit, bits += bits) {
      const U32 mask = as<U32>(as<I32>(bits) >> 31);
      sum = {sum.x ^ (term.x & mask), sum.y ^ (term.y & mask), sum.z ^ (term.z & mask),
             sum.w ^ (term.w & mask)};
      term = {term.y, term.z, term.w, splat(state.next())};
    }
  }
  return sum;
}

}  // namespace
}  // namespace thundering::simd
