// A 64-bit LCG in each lane. Only AVX-512 can multiply such numbers whole.
#pragma once

#include "core/simd/prelude.h"

namespace thundering::simd {
namespace {

// A 64-bit number a lane, in halves.
struct Halves {
  U32 high, low;

  template <class NumberOfLane>
  static THUNDERING_INLINE Halves from(NumberOfLane numberOfLane) {
    uint32_t highs[kLanes], lows[kLanes];
    for (size_t lane = 0; lane < kLanes; ++lane) {
      const uint64_t number = numberOfLane(lane);
      highs[lane] = static_cast<uint32_t>(number >> 32);
      lows[lane] = static_cast<uint32_t>(number);
    }
    return {load(highs), load(lows)};
  }

  static THUNDERING_INLINE Halves all(uint64_t number) {
    return {constant(static_cast<uint32_t>(number >> 32)), constant(static_cast<uint32_t>(number))};
  }

  THUNDERING_INLINE uint64_t at(size_t lane) const {
    return uint64_t{high[lane]} << 32 | low[lane];
  }

  // Bits 27 to 58.
  THUNDERING_INLINE U32 middle() const { return high << 5 | low >> 27; }
};

// Roots or leaves. Lane j starts at `first` moved j times by `spacing`, and all move by `step`.
class LcgLanes {
 public:
  LcgLanes() = default;

#if THUNDERING_VECTOR_BYTES == 64
  // AVX-512 multiplies 64 bits, slowly on Intel, so two states leapfrog.
  THUNDERING_INLINE LcgLanes(uint64_t first, Lcg spacing, Lcg step)
      : multiplier_(U64{} + step.repeated(2).multiplier),
        increment_(U64{} + step.repeated(2).increment) {
    const Halves start = spaced(first, spacing);
    now_ = join(start.low, start.high);
    after_ = {now_.front * step.multiplier + step.increment,
              now_.back * step.multiplier + step.increment};
  }

  THUNDERING_INLINE Halves state() const { return {highHalves(now_), lowHalves(now_)}; }

  THUNDERING_INLINE Halves next() {
    const Halves now = state();
    const Wide later{now_.front * multiplier_ + increment_, now_.back * multiplier_ + increment_};
    now_ = {after_.front, after_.back};
    after_ = {later.front, later.back};
    return now;
  }

 private:
  U64 multiplier_, increment_;
  Wide now_, after_;
#else
  THUNDERING_INLINE LcgLanes(uint64_t first, Lcg spacing, Lcg step)
      : multiplier_(Halves::all(step.multiplier)),
        increment_(join(Halves::all(step.increment).low, Halves::all(step.increment).high).front),
        state_(spaced(first, spacing)),
        wide_(join(state_.low, state_.high)) {}

  THUNDERING_INLINE Halves state() const { return state_; }

  THUNDERING_INLINE Halves next() {
    // GCC would copy a whole struct in halves of vectors, which stalls the loads that follow.
    const U32 high = state_.high, low = state_.low;
    const Wide product = multiplyWide({wide_.front, wide_.back}, low, multiplier_.low);
    const Wide next{product.front + increment_, product.back + increment_};
    wide_ = {next.front, next.back};
    state_ = {highHalves(next) + low * multiplier_.high + high * multiplier_.low, lowHalves(next)};
    return {high, low};
  }

 private:
  Halves multiplier_;
  U64 increment_;
  Halves state_;
  Wide wide_;
#endif

  static THUNDERING_INLINE Halves spaced(uint64_t first, Lcg spacing) {
    return Halves::from([&](size_t) { return std::exchange(first, spacing(first)); });
  }
};

}  // namespace
}  // namespace thundering::simd
