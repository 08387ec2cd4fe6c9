// For the commonest laws, which fill straight from words in the array's own precision, and so have
// twice the lanes in float32. Such a law has, for `Lanes` of either precision:
//
//   static void fill<Lanes>(const Parameters&, const uint32_t* words, size_t count,
//                           std::byte* out);
//
// and for arrays of parameters in float32, where `parameter(j)` gives the value's own:
//
//   static void standard<Lanes>(const uint32_t* words, size_t count, float* out);
//   static float fromStandard(float value, auto parameter);
#pragma once

#include "core/samplers/strip.h"

namespace thundering::samplers {
namespace {

template <class Law, class Lanes>
void fillInOwnPrecision(const Sampler& sampler, const uint32_t* words, size_t count,
                        std::byte* out) {
  Law::template fill<Lanes>(sampler.parameters, words, count, out);
}

template <class Law, class Lanes>
void fillWithArrays(const Sampler& sampler, const uint32_t* words, size_t count,
                    std::byte* __restrict out) {
  using Scalar = ScalarOf<Lanes>;
  ParameterColumns parameters;
  for (size_t j = 0; j < Law::kAbout.parameters; ++j) {
    std::fill_n(parameters.columns[j].at, std::min(kStrip, count), sampler.parameters[j]);
  }
  Scalar values[kStrip];
  for (size_t done = 0; done < count; done += kStrip) {
    const size_t length = std::min(kStrip, count - done);
    parameters.gather(sampler, done, length);
    Law::template standard<Lanes>(words + done * (sizeof(Scalar) / 4), length, values);
    for (size_t i = 0; i < length; ++i) {
      const auto parameter = [&](size_t j) { return parameters.columns[j].at[i]; };
      store(out + (done + i) * sizeof(Scalar), Law::fromStandard(values[i], parameter));
    }
  }
}

template <template <class> class Law, class Doubles>
bool bindOwnPrecision(Sampler& sampler) {
  using Floats = typename Traits<Doubles>::Floats;
  if (sampler.element == Element::float32) {
    sampler.wordsPerValue = 1;
    sampler.transform = sampler.arrayMask != 0 ? fillWithArrays<Law<double>, Floats>
                                               : fillInOwnPrecision<Law<double>, Floats>;
  } else if (sampler.arrayMask == 0) {
    sampler.transform = fillInOwnPrecision<Law<double>, Doubles>;
  }
  return true;
}

}  // namespace
}  // namespace thundering::samplers
