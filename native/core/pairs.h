// Values of pairs of words that the caller already holds, by the vector kernels.
#pragma once

#include <algorithm>
#include <cstring>

#include "core/kernels.h"

namespace thundering {

// Writes a float64 to `out` for each of `count` pairs, which start `strideBytes` apart in `from`.
// With a stride of 8, they may be the same memory. `lawId` names a fixed-width law whose parameters
// are then (`parameter`, 1), or "exp", which reads each pair as a float64 x, and gives exp(x -
// `parameter`). False for any other, or if the pairs or the values do not fit.
inline bool mapPairs(const Kernels& kernels, LawId lawId, double parameter,
                     std::span<const std::byte> from, uint32_t strideBytes, uint32_t count,
                     std::span<std::byte> out) {
  const bool fits = count <= out.size() / 8 &&
                    uint64_t{strideBytes} * count + 8 <= uint64_t{from.size()} + strideBytes;
  Sampler sampler{lawId, Element::float64, 2, {parameter, 1}, {}};
  if (!fits || !kernels.bind(sampler) || !sampler.transform) return false;
  // A transform reads past its last word, and must not write over its words.
  constexpr size_t kPairsAtOnce = 512, kWordsPast = 64;
  alignas(64) uint32_t words[2 * kPairsAtOnce + kWordsPast];
  for (size_t done = 0; done < count; done += kPairsAtOnce) {
    const size_t length = std::min(kPairsAtOnce, count - done);
    const std::byte* const first = from.data() + strideBytes * done;
    if (strideBytes == 8) {
      std::memcpy(words, first, 8 * length);
    } else {
      for (size_t i = 0; i < length; ++i) std::memcpy(words + 2 * i, first + strideBytes * i, 8);
    }
    std::memset(words + 2 * length, 0, 4 * kWordsPast);
    sampler.transform(sampler, words, length, out.data() + 8 * done);
  }
  return true;
}

}  // namespace thundering
