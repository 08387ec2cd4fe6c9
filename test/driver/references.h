// What the kernel's sums are held to.
#pragma once

#include <cmath>

#include "core/walker.h"
#include "scenario.h"

namespace thundering::test {

inline void forEachStream(const Block& block, const std::function<void(Walker)>& visit) {
  for (uint64_t s = 0; s < block.streams; ++s) {
    visit(Walker::at(block.key, block.firstStream + s, block.position));
  }
}

// Written from the geometry: a hit when the centre of the draw's cell is inside the circle.
inline uint64_t referenceHits(const Block& block) {
  uint64_t hits = 0;
  forEachStream(block, [&](Walker walker) {
    for (uint64_t draw = 0; draw < block.words / 2; ++draw) {
      const uint64_t x = walker.next() >> 8 << 1 | 1;
      const uint64_t y = walker.next() >> 8 << 1 | 1;
      hits += x * x + y * y < uint64_t{1} << 50;
    }
  });
  return hits;
}

// By bisection: slow, but owing nothing to the code under test.
inline double inverseNormal(double u) {
  double low = -10, high = 10;
  for (int step = 0; step < 48; ++step) {
    const double middle = (low + high) / 2;
    (std::erfc(-middle / std::sqrt(2.0)) / 2 < u ? low : high) = middle;
  }
  return low;
}

inline kernel::PayoffTable tableFor(const kernel::CallOrPut& terms) {
  return kernel::encodeOption(
             terms, [](double x) { return std::exp(x); }, inverseNormal)
      .value();
}

inline constexpr kernel::CallOrPut kCall{false, 100, 105, 0.05, 0.2, 1};

}  // namespace thundering::test
