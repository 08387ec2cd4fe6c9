// A law's functions for one value, from words and then parameters.
#pragma once

#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

template <class Type, size_t>
using Each = Type;

// Whether JavaScript passes an attempt's normal from its table of normals. It does so only for a
// law that takes the stream's own words and one normal: looking up two is no quicker than making
// them.
constexpr bool isGivenItsNormal(const About& about) {
  return about.method == Method::rejection && about.normals == 0b1;
}

template <template <class> class Law,
          class = std::make_index_sequence<2 * Law<double>::kAbout.pairs>,
          class = std::make_index_sequence<Law<double>::kAbout.parameters>,
          class = std::make_index_sequence<isGivenItsNormal(Law<double>::kAbout) ? 1 : 0>>
struct Single;

template <template <class> class Law, size_t... w, size_t... p, size_t... z>
struct Single<Law, std::index_sequence<w...>, std::index_sequence<p...>,
              std::index_sequence<z...>> {
  static constexpr About kAbout = Law<double>::kAbout;

  __attribute__((noinline)) static double once(Each<uint32_t, w>... words,
                                               Each<double, p>... parameters,
                                               Each<double, z>... given) {
    const uint32_t halves[] = {words...};
    uint64_t pairs[kAbout.pairs];
#pragma GCC unroll 8
    for (size_t j = 0; j < kAbout.pairs; ++j)
      pairs[j] = halves[2 * j] | uint64_t{halves[2 * j + 1]} << 32;
    const Law<double> law{parameters...};
    if constexpr (kAbout.method == Method::inversion) {
      return quantileOf(law, openUnit<double>(pairs[0]));
    } else {
      const double normals[kAbout.pairs] = {given...};
      return law.attempt(
          {reinterpret_cast<const std::byte*>(pairs), sizeof(uint64_t),
           sizeof...(z) > 0 ? reinterpret_cast<const std::byte*>(normals) : nullptr});
    }
  }

  __attribute__((noinline)) static double mixed(uint32_t low, uint32_t high,
                                                Each<double, p>... parameters) {
    return mixedValue<kAbout.pairs>(low | uint64_t{high} << 32, [=](Pairs<double> pairs) {
      return once(static_cast<uint32_t>(pairs[w / 2] >> w % 2 * 32)..., parameters...,
                  Each<double, z>{kFailed}...);
    });
  }
};

}  // namespace
}  // namespace thundering::samplers
