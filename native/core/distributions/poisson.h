// By inversion below a mean of 10, and from there on by Hörmann's PTRS (1993).
#pragma once

#include "core/samplers/count_fills.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Poisson {
  static constexpr About kAbout{.name = "poisson",
                                .parameters = 1,
                                .method = Method::rejection,
                                .pairs = 2,
                                .isDiscrete = true};

  Real mean;
  // Each is worked out only if some lane needs it.
  SmallCount<Real> small{anyBelow(mean, kLeastMeanForRejection)
                             ? expOf(-lesser(mean, broadcast<Real>(kLeastMeanForRejection)))
                             : Real{},
                         mean, Real{}};
  Hat<Real> hat = anyAtLeast(mean, kLeastMeanForRejection) ? hatFor(mean) : Hat<Real>{};

  static THUNDERING_INLINE unsigned pairsUsed(double given) {
    return given < kLeastMeanForRejection ? 0b01 : 0b11;
  }

  // With the paper's constants the mass rises 0.6% above the hat at some means, such as 14.05, and
  // falls as far below the squeeze at others. So the hat is 1% higher here, and the squeeze 2%
  // lower.
  static THUNDERING_INLINE Hat<Real> hatFor(Real given) {
    const Real sd = squareRoot(given), b = 0.931 + 2.53 * sd;
    return {.a = -0.059 + 0.02483 * b,
            .b = b,
            .squeeze = 0.98 * (0.9277 - 3.6224 / (b - 2)),
            .mean = given,
            .shift = 0.43,
            // Less than 2^-64 of the mass lies beyond, by Bernstein's inequality.
            .most = floorOf(given + 10 * sd + 30)};
  }

  THUNDERING_INLINE Real height() const { return 1.01 * (1.1239 + 1.1328 / (hat.b - 3.4)); }

  THUNDERING_INLINE Real logMass(Real k) const {
    return k == 0 ? -mean : saddlePoint(k, k - mean) - 0.5 * logOf(kTwoPi * k);
  }

  static THUNDERING_INLINE RoughMass<Real> roughMass(const Hat<Real>& own, Real k) {
    return RoughMass<Real>::ofPoisson(k, k - own.mean);
  }

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    const Real large =
        anyAtLeast(mean, kLeastMeanForRejection) ? hat.attempt(*this, pairs) : Real{};
    if (!anyBelow(mean, kLeastMeanForRejection)) return large;
    const Real u = mean < kLeastMeanForRejection ? pairs.unit(0) : broadcast<Real>(kFailed);
    return mean < kLeastMeanForRejection ? small.quantile(u) : large;
  }

  THUNDERING_INLINE Real valueOf(Real count) const { return count; }

  static void drawSmall(const Sampler& sampler, WordReader& reader, size_t count, std::byte* out) {
    const double given = sampler.parameters[0];
    drawSmallCounts({expOf(-given), given, 0}, 0, 1, sampler.element, reader, count, out);
  }

  static bool bind(Sampler& sampler) {
    const bool isSmall = sampler.arrayMask == 0 && sampler.parameters[0] < kLeastMeanForRejection;
    bindCountFills<Poisson, Real>(sampler);
    if (sampler.draw && isSmall) sampler.draw = drawSmall;
    return true;
  }
};

}  // namespace
}  // namespace thundering::samplers
