// By inversion, in one of three forms. The usual one, the normal quantile of a point between the
// ends' probabilities, loses its digits in a narrow interval and underflows far from the mean. So a
// narrow interval takes the quantile's Taylor series (Steinbrecher and Shaw, "Quantile Mechanics",
// 2008), and a far one Newton's method on the log of the tail. Both measure from the nearer end.
#pragma once

#include "core/samplers/law.h"
#include "core/samplers/out_of_line.h"

namespace thundering::samplers {
namespace {

// The normal's mass beyond x over its density at x, for x from 0 to 1e30.
template <class Real>
THUNDERING_NOINLINE_IN_WASM Real millsRatio(Real x) {
  using Fit = Coefficients<double>;
  return polynomial(x, Fit::kMillsTop) / monic(x, Fit::kMillsBottom);
}

template <class Real>
struct TruncatedNormal {
  static constexpr About kAbout{"truncatedNormal", 6, Method::inversion};
  // In standard deviations. An end kEndless beyond the densest point might as well be infinite.
  static constexpr double kFar = 3, kEndless = 40, kNarrow = 0x1p-9;

  // The last two are the ends as the array's type holds them.
  Real mean, sd, min, max, least, greatest;
  // The standard interval is mirrored if need be, so that it starts at the end nearer to the mean.
  Real sign = mean - min > max - mean ? broadcast<Real>(-1) : broadcast<Real>(1);
  Real nearEnd = sign < 0 ? max : min, farEnd = sign < 0 ? min : max;
  Real start = greater(sign * (nearEnd - mean) / sd, broadcast<Real>(-kEndless));
  Real width =
      lesser(sign * (farEnd - (start < 0 ? mean : nearEnd)) / sd, broadcast<Real>(kEndless)) -
      lesser(start, Real{});
  Real breadth = (magnitude(start) + 1) * width;
  Real mills = millsRatio(magnitude(start));
  // The mass beyond |start|, and the share of that which is beyond the far end.
  Real outside = callExp(-0.5 * (start * start)) * mills * 0.3989422804014327;
  Real cut = callExp(-width * (start + 0.5 * width)) * millsRatio(start + width) / mills;

  THUNDERING_INLINE Real standardValue(Real u) const {
    const Real above = cut * outside, within = (start < 0 ? 1 - outside : outside) - above;
    const Real p = (start < 0 ? outside : 1 - outside) + u * within, q = above + (1 - u) * within;
    return timesSignOf(q - p, normalQuantile(lesser(p, q)));
  }

  // The distance from the start. The first guess is within 0.1, so three steps are enough.
  THUNDERING_INLINE Real distanceInTail(Real u) const {
    const Real fall = -callLog(1 - u + u * cut), hazard = 1 / mills;
    Real t = 2 * fall / (hazard + squareRoot(hazard * hazard + 2 * fall));
    for (int step = 0; step < 3; ++step) {
      const Real ratio = millsRatio(start + t);
      t += (fall - t * (start + 0.5 * t) + callLog(ratio * hazard)) * ratio;
    }
    return t;
  }

  // Five terms of the series of the mass, over the width and the density at the start, and then
  // five of its inverse.
  THUNDERING_INLINE Real shareOfNarrow(Real u) const {
    Real a = start * width, b = width * width;
    const Real mass =
        1 - a * 0.5 +
        (a * a - b + a * (3 * b - a * a) * 0.25 + (a * a * (a * a - 6 * b) + 3 * b * b) * 0.05) / 6;
    const Real y = u * mass;
    a *= y;
    b *= y * y;
    return y * (1 + a * 0.5 +
                (2 * a * a + b + a * (7 * b + 6 * a * a) * 0.25 +
                 (a * a * (24 * a * a + 46 * b) + 7 * b * b) * 0.05) /
                    6);
  }

  THUNDERING_INLINE Real quantile(Real given) const {
    const Real u = sign < 0 ? 1 - given : given;
    Real value = anyBelow(start, kFar) ? sign * standardValue(u) * sd + mean : Real{};
    if (anyAtLeast(start, kFar)) {
      value = start < kFar ? value : sign * distanceInTail(u) * sd + nearEnd;
    }
    if (anyBelow(breadth, kNarrow)) {
      value = breadth < kNarrow ? shareOfNarrow(u) * (farEnd - nearEnd) + nearEnd : value;
    }
    return lesser(greater(value, least), greatest);
  }
};

}  // namespace
}  // namespace thundering::samplers
