// How a path's payoff becomes two integers.
//
// Integers add to the same total in any order. So the sums do not depend on the vector width, the
// threads or the ranges that a job is cut into, and nothing is lost however many paths there are.
#pragma once

#include <cstddef>
#include <cstdint>

namespace thundering::montecarlo {

struct Sum128 {
  uint64_t low, high;

  constexpr void add(uint64_t term) {
    low += term;
    high += low < term;
  }
};

// With z a path's float32 normal, and in units of spot:
//
//   growth = exp(max(deviation * z + drift, kLeastExponent))     the discounted price, in float32
//   excess = max(sign * growth - threshold, 0)                   the payoff above its minimum
//
// The excess is rounded to a multiple of top / 2^52, and its square to one of top^2 / 2^52.
struct PayoffPlan {
  static constexpr float kLeastExponent = -80;
  static constexpr int kBits = 52;
  // Their normals stay in the L1 cache, and their sums fit in 64 bits.
  static constexpr size_t kMostPathsAtOnce = 1024;

  float deviation;
  float drift;
  float sign;  // 1 for a call, -1 for a put
  double threshold;
  double top;  // a power of two above every excess
};

struct PayoffSums {
  uint64_t excesses, squares;
};

}  // namespace thundering::montecarlo
