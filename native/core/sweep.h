#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/lane_jumps.h"
#include "core/word_block.h"

namespace thundering {

// The decorrelators of the streams that were set up last, all at one position. Those of the next
// streams follow from them with no jump: see kernels/across_streams.h. Like a bookmark, this is
// only a cache.
struct Sweep {
  // The degree of the decorrelator's characteristic polynomial.
  static constexpr size_t kDegree = 128;
  // A block, the streams that it follows from, and a part of a vector at each end.
  static constexpr size_t kCapacity = WordBlock::kMaxStreams + (kDegree + 2) * kMaxLanes;

  Decorrelator ofKey{};
  uint64_t position = 0;
  uint64_t firstStream = 0;
  size_t streams = 0;  // whole vectors
  size_t depth = 0;    // the planes in use
  // One word of each stream's state a plane. Left uninitialised, as bookmarks are.
  alignas(64) std::array<std::array<uint32_t, kCapacity>, 4> planes;
};

}  // namespace thundering
