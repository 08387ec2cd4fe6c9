// What a file of distributions/ provides. A law is a template on `Real`, which is double or a
// vector of doubles, so that single draws and every kernel's fills come from the same lines:
//
//   template <class Real>
//   struct Cauchy {
//     static constexpr About kAbout{"cauchy", 2, Method::inversion};
//     Real location, scale;  // the parameters, and then any members worked out from them
//     Real quantile(Real u) const;
//   };
//
// Lanes must not affect each other. Where they take different branches, guard each by `anyBelow` or
// its kin, and pick by `?:`. A law may also have `static bool bind(Sampler&)`, which runs after the
// usual functions are set, to refuse the sampler or to give it quicker ones.
#pragma once

#include "core/samplers/normal.h"
#include "core/samplers/units.h"

namespace thundering::samplers {
namespace {

enum class Method {
  // `quantile(u)`, of a uniform u in (0, 1). A float32 takes one word, unless the law is discrete.
  inversion,
  // `attempt(pairs)`, on one pair of words, which never fails.
  direct,
  // `attempt(pairs)` on the stream's words, until one gives other than kFailed. The law's
  // `static unsigned pairsUsed(parameters…)` has bit j set if an attempt takes words for pairs[j].
  // At a fixed width, it is `mixed`.
  rejection,
  // The same, on the outputs of the mixer, SplitMix64, which two of the stream's words seed.
  mixed,
  // The law's `bind` sets all of its functions.
  custom,
};

// A law's metadata.
struct About {
  const char* name;
  size_t parameters;
  Method method;
  size_t pairs = 1;  // the most that an attempt reads
  bool isDiscrete = false;
  bool isScalar = false;  // if it compiles only for double
  // If not 0, it has bit j for each `pairs.normal(j)` that is read, and a fill makes those in bulk.
  unsigned normals = 0;
  // With more than one, the law has `template <size_t> Real pass(Real)` in place of `quantile`. A
  // fill takes a strip through each in turn, since one long chain of operations leaves a CPU idle.
  size_t passes = 1;
};

constexpr size_t kMostPairs = 8;

constexpr double kFailed = std::numeric_limits<double>::quiet_NaN();

// Within a law's limits, so many failures in a row never happen. Outside them, a value is then NaN.
constexpr size_t kMostAttempts = 256;

// The random bits of an attempt, as pairs of words.
template <class Real>
struct Pairs {
  const std::byte* first;
  size_t stride;                       // in bytes
  const std::byte* normals = nullptr;  // if they were made ahead, laid out as the pairs are

  THUNDERING_INLINE BitsOf<Real> operator[](size_t j) const {
    return load<BitsOf<Real>>(first + j * stride);
  }
  THUNDERING_INLINE Real unit(size_t j) const { return openUnit<Real>((*this)[j]); }
  THUNDERING_INLINE Real normal(size_t j) const {
    if (!normals) return normalQuantile(unit(j));
    const Real made = load<Real>(normals + j * stride);
    // A single draw passes NaN for a normal that JavaScript has not made ahead.
    if constexpr (kWidth<Real> == 1) return made == made ? made : normalQuantile(unit(j));
    return made;
  }
  THUNDERING_INLINE Pairs from(size_t j) const {
    return {first + j * stride, stride, normals ? normals + j * stride : nullptr};
  }
};

template <size_t pass = 0, class Law, class Real>
THUNDERING_INLINE Real quantileOf(const Law& law, Real x) {
  if constexpr (Law::kAbout.passes == 1) {
    return law.quantile(x);
  } else if constexpr (pass == Law::kAbout.passes) {
    return x;
  } else {
    return quantileOf<pass + 1>(law, law.template pass<pass>(x));
  }
}

// Output `index`, from 0, of Steele, Lea and Flood's SplitMix64 (2014), with Stafford's mix 13.
// Attempt a at a fixed width has output a * About::pairs + j for its pairs[j].
template <class Bits>
THUNDERING_INLINE Bits splitMix(Bits seed, uint64_t index) {
  Bits z = seed + (index + 1) * uint64_t{0x9E3779B97F4A7C15};
  z = (z ^ z >> 30) * uint64_t{0xBF58476D1CE4E5B9};
  z = (z ^ z >> 27) * uint64_t{0x94D049BB133111EB};
  return z ^ z >> 31;
}

// One value at a fixed width, from `attempt(Pairs<double>)`.
template <size_t kPairs, class Attempt>
THUNDERING_INLINE double mixedValue(uint64_t seed, Attempt attempt) {
  double value = kFailed;
  for (size_t tried = 0; value != value && tried < kMostAttempts; ++tried) {
    uint64_t pairs[kPairs];
#pragma GCC unroll 8
    for (size_t j = 0; j < kPairs; ++j) pairs[j] = splitMix(seed, tried * kPairs + j);
    value = attempt(Pairs<double>{reinterpret_cast<const std::byte*>(pairs), sizeof(uint64_t)});
  }
  return value;
}

}  // namespace
}  // namespace thundering::samplers
