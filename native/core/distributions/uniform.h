// A uniform float, stretched.
#pragma once

#include "core/samplers/own_precision.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Uniform {
  static constexpr About kAbout{"uniform", 3, Method::direct};

  // The last is the greatest value that rounding may give.
  Real least, width, greatest;

  THUNDERING_INLINE Real stretch(Real unit) const { return lesser(unit * width + least, greatest); }

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    return stretch(halfOpenUnit<Real>(pairs[0]));
  }

  template <class Lanes>
  static void fill(const Parameters& given, const uint32_t* words, size_t count, std::byte* out) {
    const auto lanes = [&](size_t j) {
      return broadcast<Lanes>(static_cast<ScalarOf<Lanes>>(given[j]));
    };
    const Uniform<Lanes> law{lanes(0), lanes(1), lanes(2)};
    mapLanes<Lanes>(words, count, out,
                    [=](BitsOf<Lanes> bits) { return law.stretch(halfOpenUnit<Lanes>(bits)); });
  }

  template <class Lanes>
  static void standard(const uint32_t* words, size_t count, float* out) {
    fill<Lanes>({0, 1, 1}, words, count, reinterpret_cast<std::byte*>(out));
  }

  template <class Parameter>
  static THUNDERING_INLINE float fromStandard(float unit, Parameter parameter) {
    const auto single = [&](size_t j) { return static_cast<float>(parameter(j)); };
    return Uniform<float>{single(0), single(1), single(2)}.stretch(unit);
  }

  static bool bind(Sampler& sampler) { return bindOwnPrecision<Uniform, Real>(sampler); }
};

}  // namespace
}  // namespace thundering::samplers
