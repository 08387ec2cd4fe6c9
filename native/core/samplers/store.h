// Writes values to an array of any type. JavaScript has checked that the type holds them; if it
// does not, they are garbage.
#pragma once

#include "core/simd/reals.h"

namespace thundering::samplers {
namespace {

template <class To, class From, class Convert>
THUNDERING_INLINE void convertEach(const From* __restrict from, size_t count,
                                   std::byte* __restrict out, Convert convert) {
#ifdef __wasm__
#pragma clang loop unroll(disable) interleave(disable)
#endif
  for (size_t i = 0; i < count; ++i) {
    simd::store(out + i * sizeof(To), static_cast<To>(convert(from[i])));
  }
}

// Stores `least + offset` for each offset.
__attribute__((noinline)) inline void storeOffsets(const uint32_t* offsets, size_t count,
                                                   int64_t least, Element element, std::byte* out) {
  const auto low = [=](uint32_t offset) { return offset + static_cast<uint32_t>(least); };
  if (element == Element::float64) {
    // Only signed words convert in one instruction.
    convertEach<double>(offsets, count, out, [=](uint32_t offset) {
      return static_cast<int32_t>(offset ^ 0x80000000) + 0x1p31 + static_cast<double>(least);
    });
  } else if (element == Element::float32) {
    convertEach<float>(offsets, count, out,
                       [=](uint32_t offset) { return static_cast<int32_t>(low(offset)); });
  } else if (sizeOf(element) == 8) {
    convertEach<int64_t>(offsets, count, out, [=](uint32_t offset) { return least + offset; });
  } else if (sizeOf(element) == 4) {
    convertEach<uint32_t>(offsets, count, out, low);
  } else if (sizeOf(element) == 2) {
    convertEach<uint16_t>(offsets, count, out, low);
  } else {
    convertEach<uint8_t>(offsets, count, out, low);
  }
}

// For an array of integers, the values must be whole and no larger than 2^53.
__attribute__((noinline)) inline void storeValues(const double* values, size_t count,
                                                  Element element, std::byte* out) {
  const auto whole = [=](double value) { return static_cast<int64_t>(value); };
  if (element == Element::float64) {
    __builtin_memcpy(out, values, count * sizeof(double));
  } else if (element == Element::float32) {
    convertEach<float>(values, count, out, [=](double value) { return value; });
  } else if (sizeOf(element) == 8) {
    convertEach<int64_t>(values, count, out, whole);
  } else if (sizeOf(element) == 4) {
    convertEach<uint32_t>(values, count, out, whole);
  } else if (sizeOf(element) == 2) {
    convertEach<uint16_t>(values, count, out, whole);
  } else {
    convertEach<uint8_t>(values, count, out, whole);
  }
}

}  // namespace
}  // namespace thundering::samplers
