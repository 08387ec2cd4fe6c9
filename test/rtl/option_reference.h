// What the option units are held to: double precision, and their own arithmetic in C++.
#pragma once

#include <bit>
#include <cmath>
#include <numbers>
#include <vector>

#include "fpga/contract/option_encoding.h"

namespace thundering::rtl {

// For p up to 0.5. Newton's method on the logarithm of libm's erfc, so it shares nothing with the
// core's inverse normal.
inline double lowerInverseNormal(double p) {
  double z = -std::sqrt(-2 * std::log(p));
  for (double change = 1; std::abs(change) > 1e-9; z -= change) {
    const double below = std::erfc(-z / std::numbers::sqrt2) / 2;
    const double density = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
    change = std::log(below / p) * below / density;
  }
  return z;
}

inline double normalOf(uint32_t word) {
  return word >> 31 ? -normalOf(~word) : lowerInverseNormal((word + 0.5) * 0x1p-32);
}

inline std::optional<kernel::PayoffTable> encode(const kernel::CallOrPut& terms) {
  return kernel::encodeOption(
      terms, [](double x) { return std::exp(x); }, lowerInverseNormal);
}

// One path, in discounted money.
struct Path {
  double price;
  double payoff;

  Path(const kernel::CallOrPut& terms, double normal) {
    const double drift = (terms.rate - terms.volatility * terms.volatility / 2) * terms.maturity;
    const double shock = terms.volatility * std::sqrt(terms.maturity) * normal;
    const double discount = std::exp(-terms.rate * terms.maturity);
    const double atMaturity = terms.spot * std::exp(drift + shock);
    price = discount * atMaturity;
    payoff = discount * std::max(0.0, (terms.isPut ? -1 : 1) * (atMaturity - terms.strike));
  }
};

// thundering_payoff_table and thundering_option_unit, bit for bit, in the table's units.
inline uint64_t fixedPayoff(const kernel::PayoffTable& table, uint32_t word) {
  using namespace kernel::payoff;
  const uint32_t upper = word >> 31, tail = (upper ? ~word : word) << 1 | 1;
  const int octave = std::countl_zero(tail);
  const uint32_t place = tail << octave << 1;
  const int64_t x = (place << 4 >> 14 | 1) - int64_t{1 << 17};

  uint64_t bits = table.segments[(upper * kOctaves + octave) * kSegmentsPerOctave + (place >> 28)];
  const auto take = [&bits](int width) {
    const int64_t field = static_cast<int64_t>(bits << (64 - width)) >> (64 - width);
    bits >>= width;
    return field;
  };
  const int64_t constant = take(kConstantBits), linear = take(kLinearBits);
  const auto timesX = [x](int64_t value) { return (value * x + (1 << 16)) >> 17; };
  const int64_t gain = constant + timesX(linear + timesX(take(kQuadraticBits)));
  return static_cast<uint64_t>(std::max<int64_t>(gain, 0)) << bits;
}

// Every path pays the most that a unit can.
inline kernel::PayoffTable largestPayoffs() {
  kernel::PayoffTable table{};
  table.segments.fill(uint64_t{kernel::payoff::kMaxShift} << 60 | ((1 << 24) - 1));
  return table;
}

// `count` + 1 words across each segment, both ends included. Far out, segments share a word.
inline std::vector<uint32_t> wordsAcrossSegments(uint64_t count) {
  std::vector<uint32_t> words;
  for (int octave = 0; octave < kernel::payoff::kOctaves; ++octave) {
    for (uint64_t segment = 16; segment < 32; ++segment) {
      for (uint64_t i = 0; i <= count; ++i) {
        const uint64_t place = (segment << 26) + ((1 << 26) - 1) * i / count;
        const auto word = static_cast<uint32_t>(place >> octave);
        words.insert(words.end(), {word, ~word});
      }
    }
  }
  return words;
}

}  // namespace thundering::rtl
