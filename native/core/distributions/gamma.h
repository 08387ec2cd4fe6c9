// Marsaglia and Tsang, "A Simple Method for Generating Gamma Variables" (2000).
#pragma once

#include "core/samplers/law.h"
#include "core/samplers/normal.h"

namespace thundering::samplers {
namespace {

// The paper's z^2 / 2 + d (1 - v + log v) - log u, in a form that does not cancel when d is large.
template <class Real>
THUNDERING_NOINLINE_IN_WASM Real gammaSlack(Real d, Real c, Real z, Real u) {
  const Real x = greater(c * z, broadcast<Real>(-1 + 0x1p-53));
  return 0.5 * (z * z) + d * (3 * logBeyondLinear(x) - x * x * (3 + x)) - logOf(u);
}

template <class Real>
THUNDERING_NOINLINE_IN_WASM Real shrinkageAt(Real shape, Real u) {
  return shape < 1 ? minusLog(u) * (1 / shape) : Real{};
}

// A shape below 1 is raised by 1, and its value then shrunk: it is `raised * exp(-shrinkage)`. The
// parts are kept apart for the laws made of gammas, since their product can underflow.
template <class Real>
struct GammaParts {
  static constexpr size_t kPairs = 3;
  static constexpr unsigned kNormals = 0b001;

  Real shape;
  Real d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3, c = 1 / squareRoot(9 * d);

  static THUNDERING_INLINE unsigned pairsUsed(double given) { return given < 1 ? 0b111 : 0b011; }

  THUNDERING_INLINE bool shrinks() const { return anyBelow(shape, 1); }

  // 0 or less if the attempt fails.
  THUNDERING_INLINE Real raised(Pairs<Real> pairs) const {
    const Real z = pairs.normal(0), u = pairs.unit(1);
    const Real square = z * z, root = 1 + c * z, value = d * (root * root * root);
    // The slack is at least 1 - u - z^4 / (108 d min(1, root)), by the remainder of log's series.
    // That settles nearly all that the paper's squeeze leaves, and its margin is far above any
    // rounding.
    const Real room = (1 - 1e-9 - u) * (108 * d) * pickBySign(z, root, broadcast<Real>(1));
    if (!anyAtMost(room, square * square)) return value;
    const Real squeeze = 1 - 0.0331 * (square * square);
    const Real tested = gammaSlack(d, c, z, u) > 0 ? value : Real{};
    return u > squeeze ? tested : value;
  }

  THUNDERING_INLINE Real shrinkage(Pairs<Real> pairs) const {
    return shrinks() ? shrinkageAt(shape, pairs.unit(2)) : Real{};
  }
};

template <class Real>
struct Gamma {
  static constexpr About kAbout{.name = "gamma",
                                .parameters = 2,
                                .method = Method::rejection,
                                .pairs = GammaParts<double>::kPairs,
                                .normals = GammaParts<double>::kNormals};

  Real shape, scale;
  GammaParts<Real> parts{shape};

  static THUNDERING_INLINE unsigned pairsUsed(double given, double /*scale*/) {
    return GammaParts<double>::pairsUsed(given);
  }

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    const Real raised = parts.raised(pairs);
    Real value = raised * scale;
    if (parts.shrinks()) value *= expOrZero(-parts.shrinkage(pairs));
    return raised > 0 ? value : broadcast<Real>(kFailed);
  }
};

}  // namespace
}  // namespace thundering::samplers
