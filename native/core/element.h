#pragma once

#include <cstddef>
#include <cstdint>

namespace thundering {

// The type of an output array. lib/common/arrays.ts numbers them alike.
enum class Element : uint32_t {
  uint8,
  int8,
  uint16,
  int16,
  uint32,
  int32,
  float32,
  uint64,
  int64,
  float64,
};

constexpr size_t sizeOf(Element element) {
  if (element <= Element::int8) return 1;
  if (element <= Element::int16) return 2;
  return element <= Element::float32 ? 4 : 8;
}

}  // namespace thundering
