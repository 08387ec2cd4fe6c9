// The decorrelators of a bank, one stream a lane.
#pragma once

#include "core/kernels/across_streams.h"

namespace thundering::simd {
namespace {

// The streams are taken a vector at a time. If they do not come out even, the last vector overlaps
// the one before and makes some words twice, so that no store needs a mask.
//
// xorshift128's four words lie in four planes, used as a ring: the word made at position n
// replaces the oldest, in plane n % 4. A one-row fill thus reads two planes and writes one.
class BankState {
 public:
  THUNDERING_INLINE BankState(Workspace& workspace, const WordBlock& block)
      : vectors((block.streams + kLanes - 1) / kLanes),
        lastVectorStream_(block.streams - kLanes),
        planeWords_(vectors * kLanes),
        mark(block.skipsBookmarks ? workspace.scratch.blank()
                                  : workspace.manyStreams.of(block, 4 * planeWords_)) {
    if (!mark.isAt(block.position)) open(workspace.sweep, block);
  }

  THUNDERING_INLINE uint32_t* plane(uint64_t position) const {
    return mark.decorrelators + position % 4 * planeWords_;
  }

  const size_t vectors;

 private:
  __attribute__((noinline)) void open(Sweep& sweep, const WordBlock& block) {
    mark.root = rootAt(block.key, block.position);
    // Only a bookmarked state is stepped past the block's own words, and so needs all four planes.
    const size_t depth = block.skipsBookmarks ? std::min<size_t>(block.words, 4) : 4;
    const size_t first = sweepTo(sweep, block, depth);
    // Copies, which the stores cannot alias.
    const size_t end = planeWords_, last = lastVectorStream_;
    for (size_t p = 0; p < depth; ++p) {
      // The sweep has w first and x last.
      uint32_t* const to = plane(block.position + (p % 3 == 0 ? 3 - p : p));
      const uint32_t* const from = &sweep.planes[p][first];
      for (size_t at = 0; at < end; at += kLanes) store(to + at, load(from + std::min(at, last)));
    }
    if (depth < 4) std::fill_n(plane(block.position), end, 0);
  }

  const size_t lastVectorStream_;
  const size_t planeWords_;

 public:
  Bookmark& mark;
};

}  // namespace
}  // namespace thundering::simd
