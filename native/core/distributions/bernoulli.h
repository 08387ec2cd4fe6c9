// Whether the uniform float64 of the same words is below p.
#pragma once

#include "core/samplers/law.h"
#include "core/samplers/offsets.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Bernoulli {
  static constexpr About kAbout{
      .name = "bernoulli", .parameters = 1, .method = Method::direct, .isDiscrete = true};

  Real p;

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    return halfOpenUnit<Real>(pairs[0]) < p ? Real{} + 1 : Real{};
  }

  static void fillInIntegers(const Sampler& sampler, const uint32_t* words, size_t count,
                             std::byte* out) {
    const double scaled = std::clamp(sampler.parameters[0], 0.0, 1.0) * 0x1p53;
    const auto whole = static_cast<int64_t>(scaled);
    const auto limit = static_cast<uint64_t>(whole + (static_cast<double>(whole) < scaled));
    mapPairs(sampler, words, count, out,
             [=](uint64_t bits) { return static_cast<uint32_t>(((bits >> 11) - limit) >> 63); });
  }

  static bool bind(Sampler& sampler) {
    if (sampler.arrayMask == 0) sampler.transform = fillInIntegers;
    return true;
  }
};

}  // namespace
}  // namespace thundering::samplers
