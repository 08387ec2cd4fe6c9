// The 64-bit product of each word of a vector with one factor.
#pragma once

#include "core/simd/reals.h"

namespace thundering::simd {
namespace {

#ifdef THUNDERING_VECTOR_BYTES

struct Products {
  U32 low, high;
};

// The lanes of `factor` are all equal.
THUNDERING_INLINE Products multiplyEach(U32 words, U32 factor) {
#if defined(__x86_64__)
  const auto evenLanes = [=](U32 some) __attribute__((always_inline)) {
#if THUNDERING_VECTOR_BYTES == 64
    return as<U32>(_mm512_mul_epu32(as<__m512i>(some), as<__m512i>(factor)));
#elif THUNDERING_VECTOR_BYTES == 32
    return as<U32>(_mm256_mul_epu32(as<__m256i>(some), as<__m256i>(factor)));
#else
    return as<U32>(_mm_mul_epu32(as<__m128i>(some), as<__m128i>(factor)));
#endif
  };
  const U32 front = evenLanes(shuffle<0, 0, 1, 1>(words, words));
  const U32 back = evenLanes(shuffle<2, 2, 3, 3>(words, words));
#elif defined(__aarch64__)
  const auto a = as<uint32x4_t>(words), b = as<uint32x4_t>(factor);
  const U32 front = as<U32>(vmull_u32(vget_low_u32(a), vget_low_u32(b)));
  const U32 back = as<U32>(vmull_high_u32(a, b));
#else
  const U32 front = as<U32>(wasm_u64x2_extmul_low_u32x4(as<v128_t>(words), as<v128_t>(factor)));
  const U32 back = as<U32>(wasm_u64x2_extmul_high_u32x4(as<v128_t>(words), as<v128_t>(factor)));
#endif
  return {shuffle<0, 2, 4, 6>(front, back), shuffle<1, 3, 5, 7>(front, back)};
}

// Stores the `values` of the lanes whose `keys` are at least `least`, side by side, and gives
// their end. It may write a whole vector.
THUNDERING_INLINE std::byte* storeWhereAtLeast(std::byte* to, U32 values, U32 keys,
                                               uint32_t least) {
#if THUNDERING_VECTOR_BYTES == 64
  const __mmask16 kept = _mm512_cmpge_epu32_mask(as<__m512i>(keys), as<__m512i>(splat(least)));
  store(to, _mm512_maskz_compress_epi32(kept, as<__m512i>(values)));
  return to + 4 * __builtin_popcount(kept);
#else
  const unsigned kept = signs(as<F32>(keys >= least));
  if (__builtin_expect(kept == (1u << kLanes) - 1, true)) {
    store(to, values);
    return to + sizeof values;
  }
  const auto lanes = as<std::array<uint32_t, kLanes> >(values);
  for (size_t lane = 0; lane < kLanes; to += 4 * (kept >> lane++ & 1)) store(to, lanes[lane]);
  return to;
#endif
}

// Stores the high halves of those products of `words` and `factor`, plus `addend`, whose low halves
// are at least `least`. Takes whole vectors only, and moves `words` and `count` past them.
THUNDERING_INLINE std::byte* storeHighHalves(std::byte* to, const uint32_t*& words, size_t& count,
                                             uint32_t factor, uint32_t least, uint32_t addend) {
  for (; count >= kLanes; count -= kLanes, words += kLanes) {
    const Products products = multiplyEach(load(words), splat(factor));
    to = storeWhereAtLeast(to, products.high + addend, products.low, least);
  }
  return to;
}

#else

THUNDERING_INLINE std::byte* storeHighHalves(std::byte* to, const uint32_t*&, size_t&, uint32_t,
                                             uint32_t, uint32_t) {
  return to;
}

#endif

}  // namespace
}  // namespace thundering::simd
