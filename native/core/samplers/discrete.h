// Bernoulli trials, categories and bounded integers. Each is made as 32-bit offsets first.
#pragma once

#include "core/samplers/store.h"
#include "core/samplers/units.h"
#include "core/simd/products.h"

namespace thundering::samplers {
namespace {

// Stores `offsetOf` each pair of words.
template <class Function>
THUNDERING_INLINE void mapPairs(const Sampler& sampler, const uint32_t* words, size_t count,
                                std::byte* out, Function offsetOf) {
  alignas(64) uint32_t offsets[kBlock];
  for (size_t done = 0; done < count; done += kBlock) {
    const size_t length = std::min(kBlock, count - done);
    for (size_t i = 0; i < length; ++i) {
      offsets[i] = offsetOf(load<uint64_t>(words + 2 * (done + i)));
    }
    storeOffsets(offsets, length, 0, sampler.element, out + done * sizeOf(sampler.element));
  }
}

// Whether the uniform float64 of the same words is below p.
inline void bernoulli(const Sampler& sampler, const uint32_t* words, size_t count, std::byte* out) {
  const double scaled = sampler.parameters[0] * 0x1p53;
  const auto whole = static_cast<int64_t>(scaled);
  const auto limit = static_cast<uint64_t>(whole + (static_cast<double>(whole) < scaled));
  mapPairs(sampler, words, count, out,
           [=](uint64_t bits) { return static_cast<uint32_t>(((bits >> 11) - limit) >> 63); });
}

// Walker's alias method (1977), on the table of lib/distributions/alias-table.ts. The top bits of a
// draw pick one of a power of two of columns. The same bits of that column's entry are its alias,
// which is the value unless the draw's other bits are below the entry's.
inline void categorical(const Sampler& sampler, const uint32_t* words, size_t count,
                        std::byte* out) {
  const uint32_t* table = sampler.table.data();
  const int shift = 64 - __builtin_ctzll(sampler.table.size() / 2);
  const uint64_t rest = (uint64_t{1} << shift) - 1;
  mapPairs(sampler, words, count, out, [=](uint64_t bits) {
    const auto entry = load<uint64_t>(table + 2 * static_cast<size_t>(bits >> shift));
    // A mask, since a branch here could not be predicted.
    const uint64_t isOwn = 0 - (((bits & rest) - (entry & rest)) >> 63);
    return static_cast<uint32_t>((entry ^ ((entry ^ bits) & isOwn)) >> shift);
  });
}

// Lemire, "Fast Random Integer Generation in an Interval" (2019). lib/generator/draws/integers.ts
// is its twin.
struct Lemire {
  uint64_t range;  // up to 2^32
  uint32_t threshold;
  uint32_t least;

  // Stores the values of those words that are accepted, and gives the end of them.
  THUNDERING_INLINE std::byte* oneByOne(const uint32_t* words, size_t count, std::byte* out) const {
    for (size_t i = 0; i < count; ++i) {
      const uint64_t product = words[i] * range;
      store(out, static_cast<uint32_t>(product >> 32) + least);
      out += static_cast<uint32_t>(product) >= threshold ? 4 : 0;
    }
    return out;
  }

  THUNDERING_INLINE std::byte* operator()(const uint32_t* words, size_t count,
                                          std::byte* out) const {
#ifdef THUNDERING_VECTOR_BYTES
    const U32 factor = splat(static_cast<uint32_t>(range));
    for (; count >= kLanes && range >> 32 == 0; count -= kLanes, words += kLanes) {
      const Products products = multiplyEach(load(words), factor);
      const U32 values = products.high + least;
#if THUNDERING_VECTOR_BYTES == 64
      const __mmask16 accepted =
          _mm512_cmpge_epu32_mask(as<__m512i>(products.low), as<__m512i>(splat(threshold)));
      store(out, _mm512_maskz_compress_epi32(accepted, as<__m512i>(values)));
      out += 4 * __builtin_popcount(accepted);
#else
      if (signs(as<F32>(products.low >= threshold)) == (1u << kLanes) - 1) {
        store(out, values);
        out += sizeof values;
      } else {
        out = oneByOne(words, kLanes, out);
      }
#endif
    }
#endif
    return oneByOne(words, count, out);
  }
};

// For bounds less than 2^32 apart.
inline void narrowInteger(const Sampler& sampler, WordReader& reader, size_t count,
                          std::byte* out) {
  const auto least = static_cast<int64_t>(sampler.parameters[0]);
  const auto range = static_cast<uint64_t>(static_cast<int64_t>(sampler.parameters[1]) - least) + 1;
  const bool isDirect = sampler.element == Element::uint32 || sampler.element == Element::int32;
  const Lemire lemire{range, static_cast<uint32_t>((uint64_t{1} << 32) % range),
                      isDirect ? static_cast<uint32_t>(least) : 0};
  alignas(64) uint32_t offsets[kBlock];
  while (count > 0) {
    // No more words than values, so that none is read past the last value.
    const auto words = reader.peek();
    const size_t length = std::min({kBlock, count, words.size()});
    std::byte* to = isDirect ? out : reinterpret_cast<std::byte*>(offsets);
    const auto made = static_cast<size_t>(lemire(words.data(), length, to) - to) / 4;
    if (!isDirect) storeOffsets(offsets, made, least, sampler.element, out);
    reader.skip(length);
    out += made * sizeOf(sampler.element);
    count -= made;
  }
}

}  // namespace
}  // namespace thundering::samplers
