// The permuted leaves of one stream, a segment a lane. The leaf is stepped, so no offset is added.
#pragma once

#include "core/kernels/lanes.h"

namespace thundering::simd {
namespace {

// In both forms, lane j starts at `first` moved j times by `spacing`, and all lanes move by `step`.
struct VectorLeaves {
  LcgLanes leaves;
  Rotator rotate;

  static THUNDERING_INLINE VectorLeaves from(uint64_t first, Lcg spacing, Lcg step) {
    return {{first, spacing, step}, {}};
  }

  THUNDERING_INLINE uint64_t last() const { return leaves.state().at(kLanes - 1); }

  THUNDERING_INLINE U32 nextPermuted() {
    const Halves leaf = leaves.next();
    return rotate(xor3(leaf.high << 5, leaf.high >> 13, leaf.low >> 27), leaf.high);
  }
};

struct ScalarLeaves {
  uint64_t leaves[kLanes];
  Lcg step;

  static THUNDERING_INLINE ScalarLeaves from(uint64_t first, Lcg spacing, Lcg step) {
    // V8 would rebuild a literal multiplier at each use.
    const volatile uint64_t multiplier = step.multiplier;
    ScalarLeaves result{{}, {multiplier, step.increment}};
    for (uint64_t& leaf : result.leaves) leaf = std::exchange(first, spacing(first));
    return result;
  }

  THUNDERING_INLINE uint64_t last() const { return leaves[kLanes - 1]; }

  THUNDERING_INLINE U32 nextPermuted() {
    U32 words{};
#pragma GCC unroll 16
    for (size_t lane = 0; lane < kLanes; ++lane) {
      words[lane] = permute(leaves[lane]);
      leaves[lane] = step(leaves[lane]);
    }
    return words;
  }
};

// Where a rotation needs a multiplication, the scalar units do this faster, and meanwhile the
// vector units are free for the decorrelators.
using Leaves = std::conditional_t<Rotator::kMultiplies, ScalarLeaves, VectorLeaves>;

}  // namespace
}  // namespace thundering::simd
