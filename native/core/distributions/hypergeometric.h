// By symmetry, the overlap of two sets that each hold at most half of the items. If the smaller has
// up to 64, by inversion from 0. Otherwise by HRUA, of Stadlober, "The Ratio of Uniforms Approach
// for Generating Discrete Random Variates" (1990), with the saddle-point masses of counts.h.
#pragma once

#include "core/samplers/counts.h"
#include "core/samplers/out_of_line.h"

namespace thundering::samplers {
namespace {

// The items in both sets, in neither, and in each alone make a table of four cells. A mass is
// inversely as the product of their factorials.
template <class Real>
struct OverlapHat {
  Real mode;
  Real centre, width;  // the centre is measured from the mode
  Real cells[4];       // each plus 1, at the mode
  Real product, tilt, atMode;

  THUNDERING_INLINE void prepare(Real few, Real many, Real total) {
    const Real share = many / total, mean = few * share;
    const Real variance = mean * (1 - share) * ((total - few) / (total - 1));
    mode = floorOf((few + 1) * (many + 1) / (total + 2));
    centre = mean - mode + 0.5;
    // 2 sqrt(2 / e), and 3 - 2 sqrt(3 / e).
    width = 1.7155277699214135 * squareRoot(variance + 0.5) + 0.8989161620588988;
    cells[0] = mode + 1;
    cells[1] = few - mode + 1;
    cells[2] = total - many - few + mode + 1;
    cells[3] = many - mode + 1;
    const Real rising = cells[0] * cells[2], falling = cells[1] * cells[3];
    product = rising * falling;
    tilt = callLog(falling / rising);
    atMode = Real{};
    for (const Real& cell : cells) atMode += saddlePoint(cell, Real{});
  }

  // The log of the mass at `mode + step` over that at the mode, less the log of u^2.
  THUNDERING_INLINE Real slack(Real step, Real u) const {
    Real sum = step * tilt - atMode, moved = broadcast<Real>(1);
    for (const Real& cell : cells) {
      sum += saddlePoint(cell + step, step);
      moved *= cell + step;
      step = -step;
    }
    return sum + 0.5 * callLog(moved / (product * (u * u) * (u * u)));
  }

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    const Real u = pairs.unit(0), failed = broadcast<Real>(kFailed);
    const Real offset = centre + width * (pairs.unit(1) - 0.5) / u;
    const Real belowEnd = offset < cells[1] ? floorOf(offset) : failed;
    const Real step = offset < -mode ? failed : belowEnd;
    return slack(step, u) >= 0 ? mode + step : failed;
  }
};

template <class Real>
struct Hypergeometric {
  static constexpr About kAbout{.name = "hypergeometric",
                                .parameters = 3,
                                .method = Method::mixed,
                                .pairs = 2,
                                .isDiscrete = true};
  static constexpr double kMostInverted = 64;

  Real good, bad, draws;
  Real total = good + bad, taken = lesser(draws, total - draws);
  Real few = lesser(taken, lesser(good, bad)), many = greater(taken, lesser(good, bad));
  // Each is worked out only if some lane needs it.
  Real first = anyAtMost(few, kMostInverted) ? massOfNone() : Real{};
  OverlapHat<Real> hat = hatIfNeeded();

  // The ratio of two products of `few` consecutive numbers. Those at a distance d either side of
  // their middle m make m^2 - d^2, and the unit keeps the products from overflowing.
  THUNDERING_INLINE Real massOfNone() const {
    const Real one = broadcast<Real>(1), unit = 1 / (total * total);
    Real d = few <= kMostInverted ? 0.5 * (few - 1) : -one;
    const Real high = total - d, low = high - many;
    Real top = one, bottom = one;
    for (; anyAbove(d, 0); d = d > 0 ? d - 1 : d) {
      top *= d > 0 ? (low * low - d * d) * unit : one;
      bottom *= d > 0 ? (high * high - d * d) * unit : one;
    }
    return (d == 0 ? top * low : top) / (d == 0 ? bottom * high : bottom);
  }

  THUNDERING_INLINE OverlapHat<Real> hatIfNeeded() const {
    OverlapHat<Real> made{};
    if (anyAbove(few, kMostInverted)) made.prepare(few, many, total);
    return made;
  }

  // Rounding can leave the sums just short of 1. An attempt beyond them fails.
  THUNDERING_INLINE Real invert(Real u) const {
    const Real neither = total - many - few;
    Real count{}, mass = first, sum = first;
    for (double k = 0; k <= kMostInverted && anyAtLeast(u, sum); ++k) {
      count += u >= sum ? Real{} + 1 : Real{};
      mass *= (few - k) * (many - k) / ((k + 1) * (neither + (k + 1)));
      sum += mass;
    }
    return count <= few ? count : broadcast<Real>(kFailed);
  }

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    Real count = anyAbove(few, kMostInverted) ? hat.attempt(pairs) : Real{};
    if (anyAtMost(few, kMostInverted)) {
      const Real u = few <= kMostInverted ? pairs.unit(0) : broadcast<Real>(kFailed);
      count = few <= kMostInverted ? invert(u) : count;
    }
    const Real goodTaken = good > bad ? taken - count : count;
    return taken < draws ? good - goodTaken : goodTaken;
  }
};

}  // namespace
}  // namespace thundering::samplers
