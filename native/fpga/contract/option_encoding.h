// The host's side of the option units: Black-Scholes terms to a table, and raw sums to money.
//
// A path's payoff depends on its word alone, so the host tabulates that function and the units
// only interpolate. The normal's tails are steep, so segments shrink towards them: each half of
// the words is cut into 32 octaves of distance from its end, and each octave into 16 segments.
// A segment holds a quadratic in x, which runs from -1 to 1 across it, and a power of two:
//
//   payoff = max(constant + x * (linear + x * quadratic), 0) * 2^shift * unit
//
// The error bound in docs/fpga-kernel.md is the sum of these, where d is volatility *
// sqrt(maturity) and the normal z changes by at most 0.025 for each 1 of x:
// - Interpolating at the Chebyshev nodes, 1/24 of the third derivative of exp(d z) in x:
//   (1.2 d + 1.3 d^2 + 0.63 d^3) 1e-6 price.
// - Cutting x to 17 bits: 0.19 d 1e-6 price.
// - The price's own change across a segment, which multiplies those two by up to 1.16.
// - Rounding three coefficients and two products, 2.5 of the segment's steps: 2.5 unit, or else
//   about 3e-7 payoff + 3e-7 d price.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>

#include "core/montecarlo/black_scholes.h"
#include "fpga/contract/kernel_contract.h"

namespace thundering::kernel {

struct CallOrPut : montecarlo::OptionTerms {
  constexpr CallOrPut(bool put, double price, double strikePrice, double interest, double sigma,
                      double years)
      : montecarlo::OptionTerms{price, strikePrice, interest, sigma, years}, isPut(put) {}

  bool isPut;
};

inline constexpr double kMaxDeviation = 3;    // Of the log price: volatility * sqrt(maturity).
inline constexpr double kMaxPutStrike = 100;  // Discounted, as a multiple of spot.

inline constexpr char kOptionRange[] =
    "the card prices options with finite terms, spot above 0, no negative strike, volatility or "
    "maturity, volatility * sqrt(maturity) at most 3, |rate * maturity| at most 100 and, for a "
    "put, a discounted strike of at most 100 times spot";

struct PayoffTable {
  // The start of the input in Mode::kOption.
  std::array<uint64_t, kPayoffTableWords / 2> segments;
  // The discounted money that 1 in Status::sum stands for. It depends only on the terms, so the
  // raw sums of several runs may be added.
  double unit;
};

// Of discounted payoffs, in money.
struct PayoffSums {
  double sum;
  double sumOfSquares;
};

namespace payoff {

inline constexpr int kOctaves = 32;
inline constexpr int kSegmentsPerOctave = 16;

// A segment's fields, from bit 0 up. All but the shift are signed.
inline constexpr int kConstantBits = 25;
inline constexpr int kLinearBits = 20;
inline constexpr int kQuadraticBits = 15;
inline constexpr int kMaxShift = 15;

constexpr double powerOfTwo(int exponent) { return static_cast<double>(uint64_t{1} << exponent); }

struct Quadratic {
  double constant;
  double linear;
  double quadratic;

  // Interpolates at the Chebyshev nodes, which is close to the best fit.
  static Quadratic through(auto function) {
    constexpr double kNode = 0.8660254037844386;  // sqrt(3) / 2
    const double left = function(-kNode), middle = function(0.0), right = function(kNode);
    return {middle, (right - left) / (2 * kNode), (right + left - 2 * middle) / 1.5};
  }

  double swing() const { return std::abs(linear) + std::abs(quadratic); }

  // The finest step in which the fields, and every sum in the unit, fit with room to round.
  double finestStep() const {
    const auto limit = [](int bits) { return powerOfTwo(bits - 1) - 8; };
    return std::max({(std::abs(constant) + swing()) / limit(kConstantBits),
                     swing() / limit(kLinearBits), std::abs(quadratic) / limit(kQuadraticBits)});
  }

  uint64_t packed(double unit) const {
    int shift = 0;
    while (shift < kMaxShift && unit * powerOfTwo(shift) < finestStep()) ++shift;
    const auto field = [step = unit * powerOfTwo(shift)](double value, int bits) {
      const auto rounded = static_cast<int64_t>(value / step + (value < 0 ? -0.5 : 0.5));
      return static_cast<uint64_t>(rounded) & ((uint64_t{1} << bits) - 1);
    };
    uint64_t bits = static_cast<uint64_t>(shift);
    bits = bits << kQuadraticBits | field(quadratic, kQuadraticBits);
    bits = bits << kLinearBits | field(linear, kLinearBits);
    return bits << kConstantBits | field(constant, kConstantBits);
  }
};

// The normal draw at `x` in a segment. Its index is the half, the octave, then the place in it.
double normalAt(int segment, double x, auto inverseNormal) {
  const int octave = segment / kSegmentsPerOctave % kOctaves;
  const double place = (segment % kSegmentsPerOctave + (x + 1) / 2) / kSegmentsPerOctave;
  const double lowerTail = inverseNormal((1 + place) / powerOfTwo(octave + 2));
  return segment < kOctaves * kSegmentsPerOctave ? lowerTail : -lowerTail;
}

// What an option unit makes of a word, bit for bit, in multiples of the table's unit.
inline uint64_t ofWord(const PayoffTable& table, uint32_t word) {
  constexpr int kFractionBits = 17;
  const bool isUpper = word >> 31;
  const uint32_t tail = (isUpper ? ~word : word) * 2 + 1;
  const int octave = std::countl_zero(tail);
  // After the leading one, four bits pick the segment and the next 17 are x.
  const uint32_t place = tail << octave >> 10;
  const uint64_t segment = table.segments[(isUpper * kOctaves + octave) * kSegmentsPerOctave +
                                          (place >> kFractionBits) % kSegmentsPerOctave];
  const int64_t x = int64_t{place % (1 << kFractionBits)} * 2 + 1 - (1 << kFractionBits);

  int64_t gain = 0;
  int end = kConstantBits + kLinearBits + kQuadraticBits;
  const uint64_t shift = segment >> end;
  for (const int bits : {kQuadraticBits, kLinearBits, kConstantBits}) {
    const int64_t coefficient = static_cast<int64_t>(segment << (64 - end)) >> (64 - bits);
    gain = coefficient + ((gain * x + (1 << (kFractionBits - 1))) >> kFractionBits);
    end -= bits;
  }
  return gain > 0 ? static_cast<uint64_t>(gain) << shift : 0;
}

inline bool isWellFormed(const montecarlo::OptionTerms& terms) {
  const auto isAmount = [](double value) { return std::isfinite(value) && value >= 0; };
  return isAmount(terms.spot) && terms.spot > 0 && isAmount(terms.strike) &&
         isAmount(terms.volatility) && isAmount(terms.maturity) &&
         std::abs(terms.rate * terms.maturity) <= 100;
}

}  // namespace payoff

// Gives nothing for terms outside kOptionRange. `exp` and `inverseNormal` map double to double,
// and the latter is asked only about (0, 0.5). They are arguments so that no libm is linked.
std::optional<PayoffTable> encodeOption(const CallOrPut& terms, auto exp, auto inverseNormal) {
  if (!payoff::isWellFormed(terms)) return std::nullopt;
  const double deviation = terms.volatility * std::sqrt(terms.maturity);
  const double strike = terms.strike / terms.spot * exp(-terms.rate * terms.maturity);
  if (deviation > kMaxDeviation || (terms.isPut && strike > kMaxPutStrike)) return std::nullopt;

  // Prices from here on are discounted, and in units of spot.
  PayoffTable table;
  std::array<payoff::Quadratic, kPayoffTableWords / 2> fits;
  const double sign = terms.isPut ? -1 : 1;
  double unit = 1 / payoff::powerOfTwo(60);
  for (size_t i = 0; i < fits.size(); ++i) {
    const auto price = payoff::Quadratic::through([&](double x) {
      const double normal = payoff::normalAt(static_cast<int>(i), x, inverseNormal);
      return exp(deviation * (normal - deviation / 2));
    });
    const double gain = sign * (price.constant - strike);
    const bool everPays = gain + price.swing() > 0;
    fits[i] = everPays ? payoff::Quadratic{gain, sign * price.linear, sign * price.quadratic}
                       : payoff::Quadratic{};
    while (unit * payoff::powerOfTwo(payoff::kMaxShift) < fits[i].finestStep()) unit *= 2;
  }
  for (size_t i = 0; i < fits.size(); ++i) table.segments[i] = fits[i].packed(unit);
  table.unit = unit * terms.spot;
  return table;
}

inline PayoffSums decodeSums(const PayoffTable& table, Sum128 sum, Sum128 sumOfSquares) {
  const auto toDouble = [](Sum128 value) {
    return static_cast<double>(value.high) * 0x1p64 + static_cast<double>(value.low);
  };
  return {toDouble(sum) * table.unit, toDouble(sumOfSquares) * table.unit * table.unit};
}

}  // namespace thundering::kernel
