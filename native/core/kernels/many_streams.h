// A bank, one stream a lane: the paper's design. A tile of roots is worked out once, and each
// vector of streams runs down the tile with its decorrelators in registers.
#pragma once

#include "core/kernels/bank_state.h"
#include "core/kernels/shared_root.h"
#include "core/kernels/transpose.h"

namespace thundering::simd {
namespace {

struct RootTile {
  static constexpr size_t kRows = 256;

  uint32_t high[kRows], middle[kRows], belowHigh[kRows], belowMiddle[kRows];

  THUNDERING_INLINE void put(size_t firstRow, const Addend& roots) {
    store(high + firstRow, roots.high);
    store(middle + firstRow, roots.middle);
    store(belowHigh + firstRow, roots.belowHigh);
    store(belowMiddle + firstRow, roots.belowMiddle);
  }

  THUNDERING_INLINE Addend broadcast(size_t row) const {
    return {splat(high[row]), splat(middle[row]), as<I32>(splat(belowHigh[row])),
            as<I32>(splat(belowMiddle[row]))};
  }
};

// Writes consecutive words of a vector of streams. `stride` is in bytes.
template <WordOrder order>
struct Writer {
  std::byte* out;
  size_t stride;
  // The hardware prefetcher misses stores that go down columns, so each prefetches its place in the
  // next tile, this many bytes on, unless this is 0.
  size_t ahead;

  THUNDERING_INLINE void put(U32 a) {
    if constexpr (order == WordOrder::planar) {
      for (size_t lane = 0; lane < kLanes; ++lane) store<uint32_t>(out + lane * stride, a[lane]);
    } else {
      store(out, a);
    }
  }

  THUNDERING_INLINE void put(U32 a, U32 b) {
    if constexpr (order == WordOrder::interleaved) {
      store(out, a);
      store(out + stride, b);
      if (ahead != 0) {
        prefetch(out + ahead);
        prefetch(out + stride + ahead);
      }
      out += 2 * stride;
    } else if constexpr (order == WordOrder::paired) {
      storePairs(out, a, b);
      if (ahead != 0) {
        prefetch(out + ahead);
        if constexpr (kLanes == 16) prefetch(out + 64 + ahead);
      }
      out += stride;
    } else {
      const Wide pairs = join(a, b);
#pragma GCC unroll 8
      for (size_t lane = 0; lane < kLanes; ++lane) {
        const U64 half = lane & 2 ? pairs.back : pairs.front;
        store<uint64_t>(out + lane * stride, half[lane / 4 * 2 + lane % 2]);
      }
      out += 8;
    }
  }

  // `count` is a multiple of four.
  template <class Source>
  THUNDERING_INLINE void putAll(size_t count, Source& source) {
    if constexpr (order == WordOrder::planar) {
      storeColumns(out, stride, count, source);
      out += 4 * count;
    } else {
      for (; count != 0; count -= 4) {
        const FourSteps four = nextFour(source);
        put(four.words[0], four.words[1]);
        put(four.words[2], four.words[3]);
      }
    }
  }
};

// The offsets of one vector of streams after another.
class OffsetLanes {
 public:
  THUNDERING_INLINE OffsetLanes(const Key& key, U32 signBit)
      : key_(key),
        step_(Halves::all(kLanes * kLowIdStep)),
        carryAbove_(as<I32>(~step_.low ^ signBit)),
        signBit_(signBit) {}

  THUNDERING_INLINE Halves of(uint64_t stream, bool followsLast) {
    // Offsets are evenly spaced except where the ids' high half changes.
    if (followsLast && static_cast<uint32_t>(stream + kLanes - 1) >= 2 * kLanes - 1) [[likely]] {
      const I32 carry = as<I32>(last_.low ^ signBit_) > carryAbove_;
      last_ = {last_.high + step_.high - as<U32>(carry), last_.low + step_.low};
    } else {
      last_ = exactly(key_, stream);
    }
    return last_;
  }

 private:
  static THUNDERING_INLINE Halves exactly(const Key& key, uint64_t stream) {
    return Halves::from([&](size_t lane) { return leafOffset(key, stream + lane); });
  }

  const Key& key_;
  Halves step_;
  I32 carryAbove_;
  U32 signBit_;
  Halves last_{};
};

// The words of one vector of streams, down a tile.
struct ColumnWords {
  const SharedRoot& shared;
  const RootTile& roots;
  const Addend& offset;
  DecorrelatorLanes state;
  size_t row;

  THUNDERING_INLINE U32 next() {
    return shared.permutedLeaf(roots.broadcast(row++), offset) ^ state.next();
  }
};

// xorshift128 is one chain of dependent steps, so two vectors side by side keep a CPU busier.
template <WordOrder order>
THUNDERING_INLINE void putSideBySide(size_t rows, ColumnWords& left, Writer<order> leftWriter,
                                     ColumnWords& right, Writer<order> rightWriter) {
  for (; rows != 0; rows -= 4) {
#pragma GCC unroll 2
    for (size_t half = 0; half < 2; ++half) {
      const U32 words[] = {left.next(), right.next(), left.next(), right.next()};
      leftWriter.put(words[0], words[2]);
      rightWriter.put(words[1], words[3]);
    }
  }
}

template <WordOrder order>
__attribute__((noinline)) void fillTile(const WordBlock& block, const BankState& bank,
                                        const RootTile& roots, size_t firstRow, size_t firstWord,
                                        size_t rows, std::byte* out) {
  const SharedRoot shared;
  OffsetLanes offsets(block.key, shared.signBit);
  const uint64_t position = block.position + firstWord, firstStream = block.firstStream;
  uint32_t *const x = bank.plane(position), *const y = bank.plane(position + 1);
  uint32_t *const z = bank.plane(position + 2), *const w = bank.plane(position + 3);
  const size_t stride = 4 * block.stride, streamStride = 4 * block.indexOf(1, 0);
  const size_t lastStream = block.streams - kLanes, end = bank.vectors * kLanes;
  constexpr size_t kWordsInL2 = 1 << 17;
  const bool looksAhead =
      block.words * block.streams > kWordsInL2 && firstWord + 2 * rows <= block.words;
  const size_t ahead = looksAhead ? 4 * block.indexOf(0, rows) : 0;
  out += 4 * block.indexOf(0, firstWord);

  const auto stateAt = [&](size_t at) __attribute__((always_inline)) {
    return DecorrelatorLanes{load(x + at), load(y + at), load(z + at), load(w + at)};
  };
  const auto save = [&](size_t at, const DecorrelatorLanes& state) __attribute__((always_inline)) {
    store(x + at, state.x);
    store(y + at, state.y);
    store(z + at, state.z);
    store(w + at, state.w);
  };

  size_t at = 0;
  // Only AVX-512 has enough registers for two vectors of streams at once.
  if constexpr (kLanes == 16 && order != WordOrder::planar) {
    for (; rows % 4 == 0 && at + 2 * kLanes <= block.streams; at += 2 * kLanes) {
      const size_t next = at + kLanes;
      const Addend leftOffset = shared.offset(offsets.of(firstStream + at, at != 0));
      const Addend rightOffset = shared.offset(offsets.of(firstStream + next, true));
      ColumnWords left{shared, roots, leftOffset, stateAt(at), firstRow};
      ColumnWords right{shared, roots, rightOffset, stateAt(next), firstRow};
      putSideBySide<order>(rows, left, {out + at * streamStride, stride, ahead}, right,
                           {out + next * streamStride, stride, ahead});
      save(at, left.state);
      save(next, right.state);
    }
  }
  for (; at < end; at += kLanes) {
    const size_t stream = std::min(at, lastStream);
    const Addend offset = shared.offset(offsets.of(firstStream + stream, at != 0 && at == stream));
    Writer<order> writer{out + stream * streamStride, stride, ahead};
    const size_t row = firstRow + rows / 4 * 4;
    if (rows >= 4) {
      ColumnWords words{shared, roots, offset, stateAt(at), firstRow};
      writer.putAll(rows / 4 * 4, words);
      save(at, words.state);
    }
    if (rows % 4 == 0) continue;

    U32 newest = load(w + at);
    U32 words[3];
    uint32_t* const planes[] = {x, y, z};
#pragma GCC unroll 3
    for (size_t n = 0; n < 3; ++n) {
      U32 oldest = load(planes[n] + at);
      store(planes[n] + at, newest = stepDecorrelator(oldest, newest));
      words[n] = shared.permutedLeaf(roots.broadcast(row + n), offset) ^ newest;
      if (n == 1) writer.put(words[0], words[1]);
      if (n + 1 == rows % 4) {
        if (n != 1) writer.put(words[n]);
        break;
      }
    }
  }
}

// An interleaved tile is written column by column, so all its rows must stay in the L1 cache, even
// when their stride sends them to one set.
size_t tileRows(const WordBlock& block) {
  if (block.order == WordOrder::planar) return RootTile::kRows;
  constexpr size_t kTileWords = 4096;
  const size_t rows = std::bit_floor(2 * kTileWords / block.indexOf(0, 2));
  return std::clamp<size_t>(rows, 8, RootTile::kRows);
}

void fillManyStreams(Workspace& workspace, WordBlock block, std::byte* out) {
  // Planar blocks with no gaps and one or two words a stream are a single interleaved row.
  if (block.order == WordOrder::planar && block.stride == block.words && block.words <= 2) {
    block.order = block.words == 1 ? WordOrder::interleaved : WordOrder::paired;
    block.stride = block.words * block.streams;
  }
  const auto fillNextTile = block.order == WordOrder::planar   ? fillTile<WordOrder::planar>
                            : block.order == WordOrder::paired ? fillTile<WordOrder::paired>
                                                               : fillTile<WordOrder::interleaved>;
  const BankState bank(workspace, block);
  const SharedRoot shared;
  // A short first tile makes the later ones of a planar block start at cache lines.
  const size_t intoLine = reinterpret_cast<uintptr_t>(out) / 16 % 4 * 4;
  const bool isLong = block.order == WordOrder::planar && block.words > RootTile::kRows;
  const size_t skipped = isLong ? intoLine : 0;
  LcgLanes roots(kRootStepBack.repeated(skipped)(bank.mark.root), kRootStep,
                 kRootStep.repeated(kLanes));
  RootTile tile;
  const size_t step = tileRows(block), end = skipped + block.words;
  for (size_t at = 0; at < end; at += step) {
    if (at % RootTile::kRows == 0) {
      const size_t count = std::min(RootTile::kRows, end - at);
      for (size_t row = 0; row < count; row += kLanes) tile.put(row, shared.root(roots.next()));
    }
    const size_t from = std::max(at, skipped), to = std::min(at + step, end);
    fillNextTile(block, bank, tile, from % RootTile::kRows, from - skipped, to - from, out);
  }
  bank.mark.moveTo(block, kRootStep.repeated(block.words)(bank.mark.root));
}

}  // namespace
}  // namespace thundering::simd
