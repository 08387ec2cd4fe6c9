// For discrete laws that make a 32-bit offset of each pair of words, with no floats.
#pragma once

#include "core/samplers/store.h"
#include "core/samplers/units.h"

namespace thundering::samplers {
namespace {

// Stores `offsetOf` each pair of words.
template <class Function>
THUNDERING_INLINE void mapPairs(const Sampler& sampler, const uint32_t* words, size_t count,
                                std::byte* out, Function offsetOf) {
  alignas(64) uint32_t offsets[kPass];
  for (size_t done = 0; done < count; done += kPass) {
    const size_t length = std::min(kPass, count - done);
    for (size_t i = 0; i < length; ++i) {
      offsets[i] = offsetOf(load<uint64_t>(words + 2 * (done + i)));
    }
    storeOffsets(offsets, length, 0, sampler.element, out + done * sizeOf(sampler.element));
  }
}

}  // namespace
}  // namespace thundering::samplers
