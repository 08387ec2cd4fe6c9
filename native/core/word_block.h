#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "core/walker.h"

namespace thundering {

// Where word `n` of a block's stream `s` goes, counted in words.
enum class WordOrder {
  interleaved,  // n * stride + s
  paired,       // n / 2 * stride + s * 2 + n % 2: interleaved values of two words each
  planar,       // s * stride + n
};

// A rectangle of words: the unit of work of every kernel.
struct WordBlock {
  // Keeps a block's decorrelators within the L2 cache. A workspace has room for no more.
  static constexpr size_t kMaxStreams = 4096;

  Key key;
  uint64_t firstStream;
  size_t streams;
  uint64_t position;
  size_t words;  // of each stream
  WordOrder order;
  size_t stride;  // in words
  // Set if a bookmark would be evicted before it was used. The words are the same either way.
  bool skipsBookmarks = false;

  size_t indexOf(size_t stream, size_t word) const {
    if (order == WordOrder::planar) return stream * stride + word;
    if (order == WordOrder::paired) return word / 2 * stride + stream * 2 + word % 2;
    return word * stride + stream;
  }

  // Writes one stream's words from `firstWord` on, one by one.
  void walk(size_t stream, size_t firstWord, Walker& walker, std::byte* out) const {
    // Copies, which `out` cannot alias.
    const WordBlock block = *this;
    Walker local = walker;
    for (size_t n = firstWord; n < block.words; ++n) {
      const uint32_t word = local.next();
      std::memcpy(out + 4 * block.indexOf(stream, n), &word, 4);
    }
    walker = local;
  }
};

}  // namespace thundering
