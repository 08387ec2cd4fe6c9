// Writes vectors of successive words so that each lane's words lie side by side.
#pragma once

#include "core/simd/prelude.h"

namespace thundering::simd {
namespace {

struct FourSteps {
  U32 words[4];

  // Transposes each 128 bits: vector r then holds the words of lanes r, r + 4 and so on.
  THUNDERING_INLINE FourSteps transposed() const {
    const auto& [a, b, c, d] = words;
    const U32 abFront = shuffle<0, 4, 1, 5>(a, b), abBack = shuffle<2, 6, 3, 7>(a, b);
    const U32 cdFront = shuffle<0, 4, 1, 5>(c, d), cdBack = shuffle<2, 6, 3, 7>(c, d);
    return {{shuffle<0, 1, 4, 5>(abFront, cdFront), shuffle<2, 3, 6, 7>(abFront, cdFront),
             shuffle<0, 1, 4, 5>(abBack, cdBack), shuffle<2, 3, 6, 7>(abBack, cdBack)}};
  }
};

template <class Source>
THUNDERING_INLINE FourSteps nextFour(Source& source) {
  // A braced list is evaluated in order.
  return {{source.next(), source.next(), source.next(), source.next()}};
}

// Stores `count` vectors from `source.next()`, a multiple of four, lane j at byte `j * stride`.
template <class Source>
THUNDERING_INLINE void storeColumns(std::byte* out, size_t stride, size_t count, Source& source) {
  for (std::byte* const end = out + 4 * count; out != end;) {
    // Sixteen lanes can overflow a set of the L1 cache, so each line is written in one go.
    if (kLanes == 16 && end - out >= 64 && reinterpret_cast<uintptr_t>(out) % 64 < 16) {
      const FourSteps a = nextFour(source).transposed(), b = nextFour(source).transposed();
      const FourSteps c = nextFour(source).transposed(), d = nextFour(source).transposed();
#pragma GCC unroll 4
      for (size_t r = 0; r < 4; ++r) {
        storeLines(out + r * stride, 4 * stride, a.words[r], b.words[r], c.words[r], d.words[r]);
      }
      // Rows this long belong to an array that has left the L2 cache.
      if (stride > 16384) {
        const size_t ahead = end - out > 256 ? 256 : 0;
#pragma GCC unroll 16
        for (size_t lane = 0; lane < kLanes; ++lane) prefetch(out + lane * stride + ahead);
      }
      out += 64;
      continue;
    }
    const FourSteps four = nextFour(source).transposed();
#pragma GCC unroll 4
    for (size_t r = 0; r < 4; ++r) storeQuads(out + r * stride, 4 * stride, four.words[r]);
    out += 16;
  }
}

}  // namespace
}  // namespace thundering::simd
