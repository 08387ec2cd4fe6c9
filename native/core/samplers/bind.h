// Gives a sampler the functions of its law, compiled for one instruction set.
#pragma once

#include "core/distributions/all.h"
#include "core/samplers/by_type.h"
#include "core/samplers/fixed_width.h"
#include "core/samplers/rejection.h"

namespace thundering::samplers {
namespace {

__attribute__((noinline)) inline bool accepts(const About& about, const Sampler& sampler) {
  bool areNumbers = true;
  for (const double value : sampler.parameters) areNumbers &= value == value;
  const bool isReal = sampler.element == Element::float32 || sampler.element == Element::float64;
  return (isReal || about.isDiscrete) && sampler.arrayMask >> about.parameters == 0 && areNumbers;
}

template <template <class> class Law, class Real>
bool bindLaw(Sampler& sampler) {
  static constexpr About kAbout = Law<double>::kAbout;
  static_assert(kAbout.parameters <= std::tuple_size_v<Parameters> && kAbout.pairs <= kMostPairs);
  if (!accepts(kAbout, sampler)) return false;
  if constexpr (kAbout.method == Method::rejection) {
    if (sampler.wordsPerValue == 0) {
      if constexpr (!kAbout.isScalar) sampler.draw = drawByRejection<Law, Real>;
    } else {
      sampler.wordsPerValue = 2;
      sampler.transform = transform<Law, Real>;
    }
  } else {
    const bool hasOneWordForm = kAbout.method == Method::inversion && !kAbout.isDiscrete;
    sampler.wordsPerValue = hasOneWordForm && sampler.element == Element::float32 ? 1 : 2;
    if constexpr (kAbout.method != Method::custom) sampler.transform = transform<Law, Real>;
  }
  if constexpr (requires { Law<Real>::bind(sampler); }) return Law<Real>::bind(sampler);
  return true;
}

template <class Real, template <class> class... Law>
THUNDERING_INLINE bool bindAmong(Laws<Law...>, Sampler& sampler) {
  static constexpr LawId kIds[] = {lawIdOf(Law<double>::kAbout.name)...};
  static constexpr bool (*kBinders[])(Sampler&) = {bindLaw<Law, Real>...};
  const size_t expectedWords = sampler.wordsPerValue;
  size_t index = 0;
  while (index < sizeof...(Law) && kIds[index] != sampler.lawId) ++index;
  return index < sizeof...(Law) && kBinders[index](sampler) &&
         sampler.wordsPerValue == expectedWords;
}

template <class Real>
void shiftedExponentials(const Sampler& sampler, const uint32_t* words, size_t count,
                         std::byte* out) {
  const double shift = sampler.parameters[0];
  mapLanes<Real, Real>(words, count, out, [=](Real x) { return expOrZero(x - shift); });
}

// `Real32` and `Real64` are float and double, or vectors of them.
template <class Real32, class Real64>
bool bind(Sampler& sampler) {
  constexpr LawId kExp = lawIdOf("exp");
  if (sampler.lawId == kExp) {
    sampler.transform = shiftedExponentials<Real64>;
    return sampler.element == Element::float64 && sampler.wordsPerValue == 2 &&
           sampler.arrayMask == 0;
  }
  if (sampler.lawId != LawId::byType) return bindAmong<Real64>(AllLaws{}, sampler);
  return sampler.arrayMask == 0 && bindByType<Real32, Real64>(sampler);
}

}  // namespace
}  // namespace thundering::samplers
