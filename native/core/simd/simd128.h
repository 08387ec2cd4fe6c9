// The operations of avx2.h, for WebAssembly.
#pragma once

#include <wasm_simd128.h>

#define THUNDERING_VECTOR_BYTES 16
#include "core/simd/vectors.h"

namespace thundering::simd {
namespace {

// V8 rebuilds a literal vector at each use, in three instructions, but keeps a loaded one.
THUNDERING_INLINE U32 opaque(U32 vector) {
  const volatile U32 copy = vector;
  return copy;
}

THUNDERING_INLINE U32 constant(uint32_t word) { return opaque(splat(word)); }

THUNDERING_INLINE Wide multiplyLanes(U32 a, U32 b) {
  return {as<U64>(wasm_u64x2_extmul_low_u32x4(as<v128_t>(a), as<v128_t>(b))),
          as<U64>(wasm_u64x2_extmul_high_u32x4(as<v128_t>(a), as<v128_t>(b)))};
}

THUNDERING_INLINE Wide multiplyWide(Wide /*wide*/, U32 low, U32 factor) {
  return multiplyLanes(low, factor);
}

// With no per-lane shift, a product with 2^k rotates left once its halves are ORed.
struct Rotator {
  static constexpr bool kMultiplies = true;

  U32 oneTurn = constant(1u << 27);
  U32 eachByte = constant(0x01010101);
  U32 byteOffsets = constant(0x00081018);
  U32 bitOfIndex = opaque(U32{0x10204080, 0x01020408, 0, 0});

  THUNDERING_INLINE U32 operator()(U32 words, U32 top) const {
    // Every byte gets 31 - k. Only the byte that holds bit k is left with an index below 8.
    const U32 indices = (((top - oneTurn) >> 27) * eachByte) ^ byteOffsets;
    const U32 power = as<U32>(wasm_i8x16_swizzle(as<v128_t>(bitOfIndex), as<v128_t>(indices)));
    const Wide product = multiplyLanes(words, power);
    return lowHalves(product) | highHalves(product);
  }
};

}  // namespace
}  // namespace thundering::simd
