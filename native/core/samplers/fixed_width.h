// Fills in which each value takes a known number of words.
#pragma once

#include "core/samplers/store.h"
#include "core/samplers/strip.h"

namespace thundering::samplers {
namespace {

// Repeats attempts on the outputs of `splitMix` until each of `count` values has succeeded. It
// overwrites `seeds`, and the parameters that are arrays.
template <class Real>
__attribute__((noinline)) void mixStrip(const ErasedLaw& law, ParameterColumns& parameters,
                                        Column& seeds, size_t count, Column& values) {
  Column pairs[kMostPairs], retried;
  uint32_t indices[kStrip], failed[kStrip + kPadding + 16];
  for (size_t tried = 0; count > 0 && tried < kMostAttempts; ++tried) {
    seeds.padFrom(count, 0);
    for (size_t j = 0; j < law.about.pairs; ++j) {
      const uint64_t index = tried * law.about.pairs + j;
      for (size_t i = 0; i < count; i += kWidth<Real>) {
        store(pairs[j].at + i, splitMix(load<BitsOf<Real>>(seeds.at + i), index));
      }
    }
    Column& made = tried == 0 ? values : retried;
    law.evaluate(parameters, 0, pairs, count, made.at);
    made.padFrom(count, 0);
    for (size_t i = 0; tried > 0 && i < count; ++i) values.at[indices[i]] = made.at[i];

    uint32_t* end = failed;
    for (uint32_t i = 0; i < count; i += kWidth<Real>) {
      const Real value = load<Real>(made.at + i);
      end = appendLanes<kWidth<Real>>(end, i, lanesWhere<Real>(value != value));
    }
    count = static_cast<size_t>(end - failed);
    for (size_t i = 0; i < count; ++i) {
      indices[i] = tried == 0 ? failed[i] : indices[failed[i]];
      store(seeds.at + i, load<uint64_t>(seeds.at + failed[i]));
    }
    for (uint32_t left = parameters.arrayMask; left != 0; left &= left - 1) {
      double* column = parameters.columns[__builtin_ctz(left)].at;
      for (size_t i = 0; i < count; ++i) column[i] = column[failed[i]];
    }
  }
}

template <class Real>
THUNDERING_INLINE void toUnits(const uint32_t* words, size_t wordsPerValue, size_t count,
                               Column& units) {
  if (wordsPerValue == 2) {
    for (size_t i = 0; i < count; i += kWidth<Real>) {
      store(units.at + i, openUnit<Real>(load<BitsOf<Real>>(words + 2 * i)));
    }
  } else {
    convertEach<double>(words, count, reinterpret_cast<std::byte*>(units.at), [=](uint32_t word) {
      return (static_cast<int32_t>(word ^ 0x80000000) + (0x1p31 + 0.5)) * 0x1p-32;
    });
  }
}

// It works in float64 whatever the array.
template <class Real>
__attribute__((noinline)) void transformBy(const ErasedLaw& law, const Sampler& sampler,
                                           const uint32_t* words, size_t count, std::byte* out) {
  const Method method = law.about.method;
  ParameterColumns parameters(sampler, law.about.parameters);
  Column inputs, values;
  for (size_t done = 0; done < count; done += kStrip) {
    const size_t length = std::min(kStrip, count - done);
    const uint32_t* from = words + done * sampler.wordsPerValue;
    if (sampler.arrayMask != 0) parameters.gather(sampler, done, length);
    if (method == Method::inversion) {
      toUnits<Real>(from, sampler.wordsPerValue, length, inputs);
    } else {
      __builtin_memcpy(inputs.at, from, length * sizeof(uint64_t));
    }
    inputs.padFrom(length, 0.5);
    if (method == Method::inversion || method == Method::direct) {
      law.evaluate(parameters, 0, &inputs, length, values.at);
    } else {
      mixStrip<Real>(law, parameters, inputs, length, values);
    }
    storeValues(values.at, length, sampler.element, out + done * sizeOf(sampler.element));
  }
}

template <template <class> class Law, class Real>
void transform(const Sampler& sampler, const uint32_t* words, size_t count, std::byte* out) {
  transformBy<Real>(kErasedLaw<Law, Real>, sampler, words, count, out);
}

}  // namespace
}  // namespace thundering::samplers
