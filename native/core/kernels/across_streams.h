// The decorrelators of consecutive streams, with no jump for any but the first 128.
//
// Neighbouring streams are 2^64 steps apart. Over GF(2), p(t)^2 = p(t^2), so the characteristic
// polynomial p of one step is also that of 2^k steps. Hence each word of a stream's state is the
// XOR of that word in 46 of the 128 streams before it, one for each lower term of p. The same holds
// among every 2nd, 4th, 8th or 16th stream, which lets whole vectors be read where they were
// written.
#pragma once

#include "core/kernels/lanes.h"
#include "core/simd/reals.h"

namespace thundering::simd {
namespace {

constexpr auto kTerms = [] {
  std::array<size_t, std::popcount(kCharacteristic.low) + std::popcount(kCharacteristic.high)>
      terms{};
  size_t count = 0;
  for (size_t term = 0; term < Sweep::kDegree; ++term) {
    const uint64_t half = term < 64 ? kCharacteristic.low : kCharacteristic.high;
    if (half >> term % 64 & 1) terms[count++] = term;
  }
  return terms;
}();

// Works out the words from `next` up to `end`, `vectors` at a time, from every `stride`th before.
template <size_t stride, size_t vectors>
THUNDERING_INLINE uint32_t* recur(uint32_t* next, const uint32_t* end) {
  static_assert(kTerms.size() % 2 == 0);
  static_assert(kTerms.back() * stride + vectors * kLanes <= Sweep::kDegree * stride,
                "no word may depend on one that is made with it");
  for (; end - next >= ptrdiff_t{vectors * kLanes}; next += vectors * kLanes) {
    const uint32_t* const oldest = next - Sweep::kDegree * stride;
    U32 sums[vectors] = {};
#pragma GCC unroll 64
    for (size_t term = 0; term < kTerms.size(); term += 2) {
#pragma GCC unroll 16
      for (size_t v = 0; v < vectors; ++v) {
        sums[v] = xor3(sums[v], load(oldest + kTerms[term] * stride + v * kLanes),
                       load(oldest + kTerms[term + 1] * stride + v * kLanes));
        materialize(sums[v]);
      }
    }
#pragma GCC unroll 16
    for (size_t v = 0; v < vectors; ++v) store(next + v * kLanes, sums[v]);
  }
  return next;
}

// Reads that straddle cache lines are rare enough with four lanes, and the WASM module is smaller.
constexpr size_t kStride = kLanes == 4 ? 1 : kLanes;
constexpr size_t kStreamsLookedBack = Sweep::kDegree * kStride;

// A plane holds the same word of every stream's state. This extends one from `from` streams, at
// least 128, to `to`.
__attribute__((noinline)) void extendPlane(uint32_t* plane, size_t from, size_t to) {
  uint32_t* next = plane + from;
  if constexpr (kStride > 1) {
    next = recur<1, 1>(next, plane + std::min(to, kStreamsLookedBack));
    // Neighbouring vectors share most of their reads, so as many are made as the registers allow.
    next = recur < kStride, kLanes == 16 ? 8 : 6 > (next, plane + to);
  }
  recur<1, 1>(next, plane + to);
}

// With one polynomial for all lanes, its zero terms can be skipped.
THUNDERING_INLINE DecorrelatorLanes jumpedTogether(DecorrelatorLanes state, Jump jump) {
  DecorrelatorLanes sum{};
  for (uint64_t bits : {jump.low, jump.high}) {
#pragma GCC unroll 4
    for (int bit = 0; bit < 64; ++bit, bits >>= 1) {
      if (bits & 1) sum = {sum.x ^ state.x, sum.y ^ state.y, sum.z ^ state.z, sum.w ^ state.w};
      state.next();
    }
  }
  return sum;
}

// The planes hold w, y, z and x, in that order. For a `depth` of fewer than four words, x is folded
// into w: with x = 0 and that w, a state makes the same next three words, and the first n of them
// need only n planes.
THUNDERING_INLINE void startSweep(Sweep& sweep, const WordBlock& block, size_t depth) {
  static const LaneJumps toEachLane = LaneJumps::spaced(Jump::over(1, 0));
  sweep.ofKey = block.key.decorrelator;
  sweep.position = block.position;
  sweep.firstStream = block.firstStream;
  sweep.depth = depth;
  DecorrelatorLanes lanes =
      jumped(decorrelatorAt(block.key, block.firstStream, block.position), toEachLane);
  size_t at = 0;
  for (; at < std::min(block.streams, Sweep::kDegree); at += kLanes) {
    if (at > 0) lanes = jumpedTogether(lanes, Jump::over(kLanes, 0));
    // A step from x = 0 gives w ^ w >> 19, a map that is its own inverse.
    const U32 word = DecorrelatorLanes(lanes).next();
    store(&sweep.planes[0][at], depth < 4 ? word ^ word >> 19 : lanes.w);
    store(&sweep.planes[1][at], lanes.y);
    store(&sweep.planes[2][at], lanes.z);
    store(&sweep.planes[3][at], lanes.x);
  }
  sweep.streams = at;
}

// Makes `depth` planes of the sweep hold the block's streams, and gives the index of the first.
THUNDERING_INLINE size_t sweepTo(Sweep& sweep, const WordBlock& block, size_t depth) {
  const bool resumes = sweep.streams >= Sweep::kDegree && sweep.depth == depth &&
                       sweep.position == block.position && sweep.ofKey == block.key.decorrelator &&
                       block.firstStream >= sweep.firstStream &&
                       block.firstStream - sweep.firstStream <= sweep.streams;
  if (!resumes) startSweep(sweep, block, depth);
  const auto first = static_cast<size_t>(block.firstStream - sweep.firstStream);
  const size_t end = (first + block.streams + kLanes - 1) / kLanes * kLanes;
  const size_t dropped =
      end > Sweep::kCapacity ? (first - kStreamsLookedBack) / kLanes * kLanes : 0;
  const size_t kept = sweep.streams - dropped;
  sweep.firstStream += dropped;
  sweep.streams = std::max(kept, end - dropped);
  for (size_t p = 0; p < depth; ++p) {
    uint32_t* const plane = sweep.planes[p].data();
    for (size_t at = 0; dropped != 0 && at < kept; at += kLanes) {
      store(plane + at, load(plane + dropped + at));
    }
    extendPlane(plane, kept, sweep.streams);
  }
  return first - dropped;
}

}  // namespace
}  // namespace thundering::simd
