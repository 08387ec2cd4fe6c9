#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/bookmarks.h"
#include "core/kernels.h"
#include "core/lane_jumps.h"
#include "core/sweep.h"
#include "core/word_reader.h"

namespace thundering {

// One thread's caches and scratch memory: about 5 MB, of which only the parts in use are touched.
struct Workspace {
  static constexpr size_t kTileWords = 32768;
  // Long enough to amortise the jumps of a lone stream's lanes. Not a power of two, or the lanes
  // would compete for the same cache sets.
  static constexpr size_t kLoneStreamTileWords = 16256;

  explicit Workspace(const Kernels& chosen) : kernels(chosen), reader(*this) {}
  Workspace(const Workspace&) = delete;

  void words(const WordBlock& block, void* out) {
    kernels.words(*this, block, static_cast<std::byte*>(out));
  }

  const Kernels& kernels;
  SegmentJumps segmentJumps;
  // Two caches, so that many short-lived generators do not evict a bank.
  Bookmarks<8, 1024> fewStreams;
  // Four words a stream. lib/backends/engine/engine.ts has the same capacity, in streams.
  Bookmarks<256, 1 << 20> manyStreams;
  ScratchBookmark scratch;
  Sweep sweep;
  WordReader reader;
  // Words on their way to a sampler. Whole vectors may be read past the last one.
  alignas(64) std::array<uint32_t, kTileWords + 64> tile;
};

}  // namespace thundering
