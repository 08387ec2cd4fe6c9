// Poisson and binomial counts: by inversion below a mean of 10, and from there on by Hörmann's
// transformed rejection with squeeze (1993), PTRS and BTRS.
#pragma once

#include "core/samplers/elementary.h"
#include "core/samplers/law.h"
#include "core/samplers/store.h"

namespace thundering::samplers {
namespace {

constexpr double kLeastMeanForRejection = 10;
constexpr double kTwoPi = 6.283185307179586;

// The masses of a small count: mass(k + 1) = mass(k) * (rise - fall * k) / (k + 1).
template <class Real>
struct SmallCount {
  // Rounding can leave the sums just short of 1. An attempt beyond them fails.
  static constexpr size_t kMostSums = 63;

  Real first, rise, fall;

  THUNDERING_INLINE Real massAfter(Real mass, double k) const {
    return mass * ((rise - fall * k) / (k + 1));
  }

  // The number of cumulative masses that u has reached.
  THUNDERING_INLINE Real quantile(Real u) const {
    Real count{}, mass = first, sum = first;
    for (double k = 0; k < kMostSums && anyAtLeast(u, sum); ++k) {
      count += u >= sum ? Real{} + 1 : Real{};
      mass = massAfter(mass, k);
      sum += mass;
    }
    return count < double{kMostSums} ? count : broadcast<Real>(kFailed);
  }
};

// The same for a whole fill, which is long enough to gain by a table of the sums. Each value is
// `origin + sign * count`.
__attribute__((noinline)) inline void drawSmallCounts(SmallCount<double> masses, double origin,
                                                      double sign, Element element,
                                                      WordReader& reader, size_t count,
                                                      std::byte* out) {
  std::array<double, SmallCount<double>::kMostSums + 1> sums;
  sums.fill(2);
  size_t size = 0;
  for (double sum = 0, mass = masses.first; sum + mass > sum && size + 1 < sums.size(); ++size) {
    sums[size] = sum += mass;
    mass = masses.massAfter(mass, static_cast<int>(size));
  }
  double values[kPass];
  for (size_t done = 0; done < count; done += kPass) {
    const size_t length = std::min(kPass, count - done);
    for (size_t i = 0, failures = 0; i < length;) {
      const double u = openUnit<double>(reader.twoWords());
      // A search without branches of the first 16, beyond which few values lie.
      size_t k = 0;
      for (size_t step = 8; step > 0; step /= 2) k += step * (u >= sums[k + step - 1]);
      while (u >= sums[k]) ++k;
      if (k < size || ++failures > kMostAttempts) values[i++] = origin + sign * static_cast<int>(k);
    }
    storeValues(values, length, element, out + done * sizeOf(element));
  }
}

// Larger counts' masses are in the saddle-point form of Loader, "Fast and Accurate Computation of
// Binomial Probabilities" (2000), since differences of log-factorials lose every digit at large
// means.

// log k! less Stirling's formula for it, for a whole k from 1.
template <class Real>
THUNDERING_INLINE Real stirlingError(Real k) {
  static constexpr double kFirst[] = {
      0.08106146679532726,  0.0413406959554093,    0.02767792568499834,  0.020790672103765093,
      0.016644691189821193, 0.013876128823070748,  0.01189670994589177,  0.010411265261972096,
      0.009255462182712733, 0.00833056343336287,   0.007573675487951841, 0.00694284010720953,
      0.006408994188004207, 0.0059513701127588475, 0.005554733551962801};
  static constexpr double kSeries[] = {1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12};
  const Real inverse = 1 / k, series = polynomial(inverse * inverse, kSeries) * inverse;
  if (!anyAtMost(k, 15)) return series;
  const Real index = k >= 1 ? lesser(k, broadcast<Real>(15)) - 1 : Real{};
  return k <= 15 ? lookUp(kFirst, index) : series;
}

// The log of the Poisson mass of k at the mean k - excess, without its factor 1 / sqrt(2 pi k).
template <class Real>
THUNDERING_NOINLINE_IN_WASM Real saddlePoint(Real k, Real excess) {
  return k * logBeyondLinear(-excess / k) - stirlingError(k);
}

// Proposes floor((2a / (1/2 - |u|) + b) u + mean + shift), for u within 1/2 of 0.
template <class Real>
struct Hat {
  Real a, b;
  Real squeeze;  // with |u| up to 0.43, a second unit below this is sure to be accepted
  Real mean;
  double shift;
  Real most;
  // The mean's whole part is added after the floor, since a large one would round away the fraction
  // of a proposal.
  Real whole = floorOf(mean), fraction = mean - whole + shift;

  struct Proposal {
    Real k, v, margin, steepness;
    Real clearance;  // negative if the squeeze leaves k in doubt
  };

  THUNDERING_INLINE Proposal propose(Pairs<Real> pairs) const {
    const Real u = pairs.unit(0) - 0.5, v = pairs.unit(1), failed = broadcast<Real>(kFailed);
    const Real margin = 0.5 - magnitude(u), steepness = a / margin;
    const Real offset = (2 * steepness + b) * u + fraction;
    const Real belowEnd = offset < most - whole + 1 ? whole + floorOf(offset) : failed;
    const Real k = offset < -whole ? failed : belowEnd;
    return {k, v, margin, steepness, lesser(margin - 0.07, squeeze - v)};
  }

  // The law has `logMass(k)`, and `height()`: the hat's area, in the units of the mass.
  template <class Law>
  THUNDERING_INLINE Real attempt(const Law& law, Pairs<Real> pairs) const {
    const auto [k, v, margin, steepness, clearance] = propose(pairs);
    if (!anyBelow(clearance, 0)) return k;
    const Real logOfDraw = logOf(v * law.height() / (steepness / margin + b));
    const Real tested = logOfDraw <= law.logMass(k) ? k : broadcast<Real>(kFailed);
    return clearance < 0 ? tested : k;
  }
};

}  // namespace
}  // namespace thundering::samplers
