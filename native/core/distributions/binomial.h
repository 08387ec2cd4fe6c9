// By inversion below a mean of 10, and from there on by Hörmann's BTRS (1993). Both count whichever
// of successes and failures are the rarer.
#pragma once

#include "core/samplers/count_fills.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Binomial {
  static constexpr About kAbout{.name = "binomial",
                                .parameters = 2,
                                .method = Method::rejection,
                                .pairs = 2,
                                .isDiscrete = true};

  Real n, chance;
  Real p = rarer(chance), mean = n * p;
  // Each is worked out only if some lane needs it.
  SmallCount<Real> small =
      anyBelow(mean, kLeastMeanForRejection) ? massesFor(n, p) : SmallCount<Real>{};
  Hat<Real> hat = anyAtLeast(mean, kLeastMeanForRejection) ? hatFor(n, p) : Hat<Real>{};
  // A single draw seldom needs this, and nearly every vector of them does.
  Real knownHeight =
      kWidth<Real> == 1 || !anyAtLeast(mean, kLeastMeanForRejection) ? Real{} : findHeight();

  static THUNDERING_INLINE Real rarer(Real given) { return given > 0.5 ? 1 - given : given; }

  static THUNDERING_INLINE unsigned pairsUsed(double trials, double given) {
    return trials * Binomial<double>::rarer(given) < kLeastMeanForRejection ? 0b01 : 0b11;
  }

  static THUNDERING_INLINE SmallCount<Real> massesFor(Real trials, Real rare) {
    const Real odds = rare / (1 - rare);
    return {expOrZero(trials * logOfOnePlus(-rare)), trials * odds, odds};
  }

  static THUNDERING_INLINE Hat<Real> hatFor(Real trials, Real rare) {
    const Real b = 1.15 + 2.53 * squareRoot(trials * rare * (1 - rare));
    return {.a = -0.0873 + 0.0248 * b + 0.01 * rare,
            .b = b,
            .squeeze = 0.92 - 4.2 / b,
            .mean = trials * rare,
            .shift = 0.5,
            .most = trials};
  }

  THUNDERING_INLINE Real logMassWithin(Real k) const {
    const Real excess = k - mean;
    return saddlePoint(k, excess) + saddlePoint(n - k, -excess) + stirlingError(n) -
           0.5 * logOf(kTwoPi * k * (n - k) / n);
  }

  THUNDERING_INLINE Real logMass(Real k) const {
    const Real within = logMassWithin(k);
    if (!anyAtMost(k * (n - k), 0)) return within;
    return k * (n - k) == 0 ? n * (k == 0 ? logOfOnePlus(-p) : logOf(p)) : within;
  }

  // The Poisson masses of the successes and the failures, over that of their sum.
  static THUNDERING_INLINE RoughMass<Real> roughMass(const Hat<Real>& own, Real k) {
    const auto successes = RoughMass<Real>::ofPoisson(k, k - own.mean);
    const auto failures = RoughMass<Real>::ofPoisson(own.most - k, own.mean - k);
    return {successes.exponent + failures.exponent,
            successes.spread * failures.spread / RoughMass<Real>::spreadAt(own.most),
            successes.error + failures.error};
  }

  THUNDERING_INLINE Real findHeight() const {
    return (2.83 + 5.1 / hat.b) * squareRoot(mean * (1 - p)) *
           expOf(logMassWithin(floorOf((n + 1) * p)));
  }

  THUNDERING_INLINE Real height() const { return kWidth<Real> == 1 ? findHeight() : knownHeight; }

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    Real count = anyAtLeast(mean, kLeastMeanForRejection) ? hat.attempt(*this, pairs) : Real{};
    if (anyBelow(mean, kLeastMeanForRejection)) {
      const Real u = mean < kLeastMeanForRejection ? pairs.unit(0) : broadcast<Real>(kFailed);
      count = mean < kLeastMeanForRejection ? small.quantile(u) : count;
    }
    return valueOf(count);
  }

  THUNDERING_INLINE Real valueOf(Real count) const { return chance > 0.5 ? n - count : count; }

  static void drawSmall(const Sampler& sampler, WordReader& reader, size_t count, std::byte* out) {
    const double trials = sampler.parameters[0], given = sampler.parameters[1];
    const auto masses = Binomial<double>::massesFor(trials, Binomial<double>::rarer(given));
    drawSmallCounts(masses, given > 0.5 ? trials : 0, given > 0.5 ? -1 : 1, sampler.element, reader,
                    count, out);
  }

  static bool bind(Sampler& sampler) {
    const bool isSmall =
        sampler.arrayMask == 0 && pairsUsed(sampler.parameters[0], sampler.parameters[1]) == 0b01;
    bindCountFills<Binomial, Real>(sampler);
    if (sampler.draw && isSmall) sampler.draw = drawSmall;
    return true;
  }
};

}  // namespace
}  // namespace thundering::samplers
