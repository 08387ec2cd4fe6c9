#include "addon/card_fill.h"

#include <algorithm>
#include <cstring>
#include <type_traits>

#include "core/fill.h"

namespace thundering {
namespace {

using kernel::kLanes;

// A strip is the part of a tile that is rearranged at once. It fits the L1 cache, unless it is so
// wide that it would then have too few words of each stream to read them quickly.
constexpr size_t kStripWords = 4096;
constexpr size_t kFewestWordsInAStrip = 16;
constexpr size_t kMostStreamsInAStrip = Workspace::kTileWords / kFewestWordsInAStrip;

template <size_t kValue>
using Constant = std::integral_constant<size_t, kValue>;

// Moves the rows of one group, which starts at the block's stream `first`, to their places.
template <WordOrder kOrder>
void rearrange(WordBlock block, size_t first, const uint32_t* __restrict rows,
               std::byte* __restrict out) {
  block.order = kOrder;
  out += sizeof(uint32_t) * block.indexOf(first, 0);
  // As constants, the order and the usual width let the compiler use vectors.
  const auto move = [&](auto streams, auto wordsAtOnce, size_t word) {
    std::byte* const to = out + sizeof(uint32_t) * block.indexOf(0, word);
    for (size_t s = 0; s < streams; ++s) {
      for (size_t w = 0; w < wordsAtOnce; ++w) {
        std::memcpy(to + sizeof(uint32_t) * (block.indexOf(s, 0) + w),
                    &rows[(word + w) * kLanes + s], sizeof(uint32_t));
      }
    }
  };
  constexpr size_t kSideBySide = kOrder == WordOrder::planar   ? 4
                                 : kOrder == WordOrder::paired ? 2
                                                               : 1;
  const size_t streams = std::min<size_t>(block.streams - first, kLanes);
  size_t word = 0;
  for (; streams == kLanes && word + kSideBySide <= block.words; word += kSideBySide) {
    move(Constant<kLanes>{}, Constant<kSideBySide>{}, word);
  }
  for (; word < block.words; ++word) move(streams, Constant<1>{}, word);
}

// The strip starts at the tile's stream `stream` and word `word`.
void convertStrip(const Job& strip, const fpga::Tile& tile, size_t stream, size_t word,
                  uint32_t* scratch) {
  WordBlock block = packedWords(strip);
  auto* to = reinterpret_cast<std::byte*>(scratch);
  const bool areWordsTheValues = strip.sampler.transform == nullptr;
  if (areWordsTheValues) {
    block.stride = strip.stride * strip.sampler.wordsPerValue;
    to = strip.out;
  }
  const auto move = block.order == WordOrder::planar   ? rearrange<WordOrder::planar>
                    : block.order == WordOrder::paired ? rearrange<WordOrder::paired>
                                                       : rearrange<WordOrder::interleaved>;
  for (size_t first = 0; first < strip.streams; first += kLanes) {
    move(block, first, &tile.at(word, stream + first), to);
  }
  if (!areWordsTheValues) convert(strip, scratch);
}

// A sampler is called for each run of neighbouring values, so strips are long in that direction.
void convertTile(const Job& job, const fpga::Tile& tile, uint32_t* scratch) {
  const size_t wordsPerValue = job.sampler.wordsPerValue;
  const size_t width = std::min<size_t>(tile.streams, job.isPlanar ? kLanes : kMostStreamsInAStrip);
  const size_t height = std::max(kStripWords / width / 4 * 4, kFewestWordsInAStrip);
  for (size_t stream = 0; stream < tile.streams; stream += width) {
    for (size_t word = 0; word < tile.words; word += height) {
      const Job strip = job.part(tile.streamOffset + stream, std::min(width, tile.streams - stream),
                                 (tile.wordOffset + word) / wordsPerValue,
                                 std::min(height, tile.words - word) / wordsPerValue);
      convertStrip(strip, tile, stream, word, scratch);
    }
  }
}

}  // namespace

void fillOnCard(fpga::Card& card, const Job& job, const fpga::Wait& wait, Workspace& workspace) {
  const auto sink = [&](const fpga::Tile& tile) { convertTile(job, tile, workspace.tile.data()); };
  card.generate({job.key, job.firstStream, job.streams, job.position, job.fixedWords()}, sink,
                wait);
}

}  // namespace thundering
