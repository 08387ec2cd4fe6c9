// Jumps to any stream and position in logarithmic time.
#pragma once

#include <cstdint>

#include "core/key.h"

namespace thundering {

// A number of decorrelator steps n, held as t^n modulo xorshift128's characteristic polynomial
// (Haramoto et al., "Efficient Jump Ahead for F2-Linear Random Number Generators", 2008).
// Bit j is the coefficient of t^j.
struct Jump {
  uint64_t low;
  uint64_t high;

  // The jump over `streams` * 2^64 + `words` steps.
  static Jump over(uint64_t streams, uint64_t words);

  // This jump followed by `other`.
  Jump then(Jump other) const;

  Decorrelator operator()(Decorrelator state) const;

  bool operator==(const Jump&) const = default;
};

// t^128, reduced: the characteristic polynomial without its leading term.
inline constexpr Jump kCharacteristic{0xf985d65ffd3c8001, 0x000000010046d8b3};

// The root that word `position` of every stream is made from.
uint64_t rootAt(const Key& key, uint64_t position);

// The state whose next step gives the decorrelator's part of word `position` of `stream`.
Decorrelator decorrelatorAt(const Key& key, uint64_t stream, uint64_t position);

}  // namespace thundering
