// A Poisson count whose mean is a gamma, as in Devroye, "Non-Uniform Random Variate Generation"
// (1986), chapter X. A count's chance of failing depends on its mean, so to repeat both together
// would bias the mean. Each stage has its own seed instead: outputs 0 and 1 of the value's mixer.
#pragma once

#include "core/distributions/gamma.h"
#include "core/distributions/poisson.h"
#include "core/samplers/fixed_width.h"
#include "core/samplers/single.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct NegativeBinomial {
  static constexpr About kAbout{
      .name = "negativeBinomial", .parameters = 2, .method = Method::custom, .isDiscrete = true};

  static THUNDERING_INLINE Real oddsAgainst(Real p) { return (1 - p) / p; }

  static double single(uint32_t low, uint32_t high, double n, double p) {
    const uint64_t seed = low | uint64_t{high} << 32;
    const uint64_t first = splitMix(seed, 0), second = splitMix(seed, 1);
    const double mean = Single<Gamma>::mixed(static_cast<uint32_t>(first),
                                             static_cast<uint32_t>(first >> 32), n, oddsAgainst(p));
    return Single<Poisson>::mixed(static_cast<uint32_t>(second),
                                  static_cast<uint32_t>(second >> 32), mean);
  }

  static void fill(const Sampler& sampler, const uint32_t* words, size_t count, std::byte* out) {
    Column seeds, values;
    for (size_t done = 0; done < count; done += kStrip) {
      const size_t length = std::min(kStrip, count - done);
      ParameterColumns parameters(sampler, kAbout.parameters);
      if (sampler.arrayMask != 0) parameters.gather(sampler, done, length);
      double* scales = parameters.columns[1].at;
      const size_t scaleCount = sampler.arrayMask & 0b10 ? length : 1;
      for (size_t i = 0; i < scaleCount; i += kWidth<Real>) {
        store(scales + i, oddsAgainst(load<Real>(scales + i)));
      }

      for (size_t stage = 0; stage < 2; ++stage) {
        for (size_t i = 0; i < length; i += kWidth<Real>) {
          store(seeds.at + i, splitMix(load<BitsOf<Real>>(words + 2 * (done + i)), stage));
        }
        if (stage == 1) {
          parameters.arrayMask = 1;
          __builtin_memcpy(parameters.columns[0].at, values.at, sizeof(Column));
        }
        mixStrip<Real>(stage == 0 ? kErasedLaw<Gamma, Real> : kErasedLaw<Poisson, Real>, parameters,
                       seeds, length, values);
      }
      storeValues(values.at, length, sampler.element, out + done * sizeOf(sampler.element));
    }
  }

  static bool bind(Sampler& sampler) {
    sampler.transform = fill;
    return true;
  }
};

}  // namespace
}  // namespace thundering::samplers
