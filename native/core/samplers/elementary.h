// The core's own log and exp, since a system's differ in their last bits from one to the next. Both
// reduce the argument by a power of two (Cody and Waite, 1980), and are good to a few units in the
// last place.
#pragma once

#include "core/samplers/coefficients.h"
#include "core/simd/reals.h"

namespace thundering::samplers {
namespace {

using namespace simd;

template <class Real>
using CoefficientsOf = Coefficients<ScalarOf<Real>>;

constexpr double kLn2 = 0.6931471805599453;

template <size_t from, class Real, size_t size>
THUNDERING_INLINE Real horner(Real sum, Real x, const ScalarOf<Real> (&coefficients)[size]) {
  if constexpr (from == size) {
    return sum;
  } else {
    return horner<from + 1>(sum * x + loadConstant<Real>(coefficients[from]), x, coefficients);
  }
}

template <class Real, size_t size>
THUNDERING_INLINE Real polynomial(Real x, const ScalarOf<Real> (&coefficients)[size]) {
  return horner<1>(loadConstant<Real>(coefficients[0]), x, coefficients);
}

// With a leading coefficient of 1 before those given.
template <class Real, size_t size>
THUNDERING_INLINE Real monic(Real x, const ScalarOf<Real> (&coefficients)[size]) {
  return horner<1>(x + loadConstant<Real>(coefficients[0]), x, coefficients);
}

// 2 atanh s, which is log((1 + s) / (1 - s)), for small s.
template <class Real>
THUNDERING_INLINE Real twiceAtanh(Real s) {
  const Real square = s * s;
  return s * (polynomial(square, CoefficientsOf<Real>::kLog) * square + 2);
}

// The number 2^-halvings * (1 - s) / (1 + s), for small s.
template <class Real>
struct Reduced {
  Real halvings, s;

  THUNDERING_INLINE Real minusLog() const {
    return halvings * static_cast<ScalarOf<Real>>(kLn2) + twiceAtanh(s);
  }
};

// 2^-halvings * (1 - gap) in float32, for a gap up to 1/2.
template <class Real>
THUNDERING_INLINE Reduced<Real> reduced(Real halvings, Real gap) {
  return {halvings, gap / (2 - gap)};
}

template <class Real>
THUNDERING_INLINE Real halvingsOf(Real x) {
  return fromInt32<Real>(126 - (as<BitsOf<Real>>(x) >> 23));
}

template <class Real>
THUNDERING_INLINE Real gapOf(Real x) {
  return 1 - as<Real>((as<BitsOf<Real>>(x) & 0x007FFFFF) | 0x3F000000);
}

// For a positive, normal x. In float32 it must also be below 1.
template <class Real>
THUNDERING_INLINE Reduced<Real> reduced(Real x) {
  if constexpr (kIsDouble<Real>) {
    // x = 2^exponent * m, with m from sqrt(1/2) to sqrt 2.
    constexpr uint64_t kOne = 0x3FF0000000000000, kRootOfHalf = 0x3FE6A09E667F3BCD;
    const BitsOf<Real> bits = as<BitsOf<Real>>(x) + (kOne - kRootOfHalf);
    const Real halvings = (0x1p52 + 1023) - twoTo52Plus<Real>(bits >> 52);
    const Real m = as<Real>((bits & 0x000FFFFFFFFFFFFF) + kRootOfHalf);
    return {halvings, (1 - m) / (1 + m)};
  } else {
    return reduced(halvingsOf(x), gapOf(x));
  }
}

template <class Real>
THUNDERING_INLINE Real minusLog(Real x) {
  return reduced(x).minusLog();
}

template <class Real>
THUNDERING_INLINE Real logOf(Real x) {
  return 0 - minusLog(x);
}

// log(1 + x) - x, for x above -1, without the cancellation of that form near 0.
template <class Real>
THUNDERING_INLINE Real logBeyondLinear(Real x) {
  Real near{};
  if (anyAtMost(magnitude(x), 0.25)) {
    const Real s = x / (2 + x), square = s * s;
    near = s * (polynomial(square, Coefficients<double>::kLog) * square - x);
  }
  if (!anyAbove(magnitude(x), 0.25)) return near;
  return magnitude(x) > 0.25 ? logOf(1 + x) - x : near;
}

template <class Real>
THUNDERING_NOINLINE_IN_WASM Real logOfOnePlus(Real x) {
  return x + logBeyondLinear(x);
}

// For x from -708 to 709 in float64, and from -87 to 88 in float32.
template <class Real>
THUNDERING_INLINE Real expOf(Real x) {
  using Scalar = ScalarOf<Real>;
  constexpr bool kWide = kIsDouble<Real>;
  // Adding this rounds to a whole number, and leaves it in the low bits as a biased exponent.
  constexpr Scalar kRounder = kWide ? 0x1.8p52 + 1023 : 0x1.8p23 + 127;
  // log 2 in two parts, of which the first has so few bits that its multiples are exact.
  constexpr Scalar kHigh = kWide ? 0x1.62e42feep-1 : 0x1.63p-1;
  constexpr auto kLow = static_cast<Scalar>(kWide ? 1.9082149292705877e-10 : kLn2 - 0x1.63p-1);
  const Real rounded = x * static_cast<Scalar>(1 / kLn2) + kRounder;
  const Real doublings = rounded - kRounder;
  const Real r = x - doublings * kHigh - doublings * kLow;
  const Real power = as<Real>(as<BitsOf<Real>>(rounded) << (kWide ? 52 : 23));
  return (polynomial(r, CoefficientsOf<Real>::kExp) * (r * r) + r + 1) * power;
}

// For any x up to the most that expOf takes. Results too small to be normal numbers are 0.
template <class Real>
THUNDERING_INLINE Real expOrZero(Real x) {
  const Real least = broadcast<Real>(kIsDouble<Real> ? -708 : -87);
  if constexpr (kWidth<Real> == 1) return x < least ? 0 : expOf(x);
  return x < least ? Real{} : expOf(greater(x, least));
}

}  // namespace
}  // namespace thundering::samplers
