// The permuted leaves of a lone stream in WASM: what ScalarLeaves gives, 1.3 to 1.5 times as fast.
//
// WASM multiplies 64 bits and rotates quickly only in scalars, but a CPU has few scalar shifters.
// So the shifts go to vectors, in a pipeline of three stages: step, mix and rotate. The stages pass
// their results through memory, which is cheaper than moving lanes one by one. A vector load would
// stall on scalar stores that are still in flight, so each result waits kSlots steps to be read.
#pragma once

#include "core/kernels/leaves.h"

namespace thundering::simd {
namespace {

// Only one may be in use at a time. Its memory is static, since constant addresses save registers.
class PipelinedLeaves {
 public:
  static THUNDERING_INLINE PipelinedLeaves from(uint64_t first, Lcg spacing, Lcg step) {
    PipelinedLeaves result;
    result.ahead_ = ScalarLeaves::from(first, spacing, step);
    for (size_t i = 0; i < kDepth; ++i) result.nextPermuted();
    // Known already, but this lets the compiler give each step of the caller's loop a fixed slot.
    result.slot_ = 0;
    return result;
  }

  THUNDERING_INLINE uint64_t last() const {
    // A leaf's LCG has the root's multiplier, so its inverse has that of kRootStepBack.
    uint64_t leaf = ahead_.last();
    for (size_t i = 0; i < kDepth; ++i)
      leaf = (leaf - ahead_.step.increment) * kRootStepBack.multiplier;
    return leaf;
  }

  // Each stage reads the slot's input before the stage before it overwrites that.
  THUNDERING_INLINE U32 nextPermuted() {
    volatile Slot& slot = slots_[slot_];
    slot_ = (slot_ + 1) % kSlots;
    const U32 words = *vectors(slot.rotated);
#pragma GCC unroll 4
    for (size_t lane = 0; lane < kLanes; ++lane) {
      slot.rotated[lane] = __builtin_rotateright32(slot.mixed[2 * lane], slot.mixed[2 * lane + 1]);
    }
#pragma GCC unroll 2
    for (size_t half = 0; half < 2; ++half) {
      const auto leaves = as<U64>(U32(vectors(slot.stepped)[half]));
      vectors(slot.mixed)[half] = as<U32>((leaves ^ leaves >> 18) >> 27);
    }
#pragma GCC unroll 4
    for (size_t lane = 0; lane < kLanes; ++lane) {
      uint64_t& leaf = ahead_.leaves[lane];
      slot.stepped[lane] = std::exchange(leaf, ahead_.step(leaf));
    }
    return words;
  }

 private:
  static constexpr size_t kSlots = 4, kDepth = 3 * kSlots;

  struct alignas(U32) Slot {
    uint64_t stepped[kLanes];
    uint32_t mixed[2 * kLanes];  // for each lane, the word to rotate, and then by how much
    uint32_t rotated[kLanes];
  };

  using AliasingVector = U32 __attribute__((may_alias));

  static THUNDERING_INLINE volatile AliasingVector* vectors(volatile void* address) {
    return static_cast<volatile AliasingVector*>(address);
  }

  // Volatile, or the compiler would keep the results in registers after all.
  static inline volatile Slot slots_[kSlots];

  ScalarLeaves ahead_;  // kDepth steps ahead of the words given out
  size_t slot_ = 0;
};

}  // namespace
}  // namespace thundering::simd
