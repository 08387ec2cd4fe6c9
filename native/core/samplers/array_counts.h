// Poisson and binomial counts with arrays of parameters. One attempt in six fails, and that shifts
// the words of every later value. So the speed depends on how soon a failure is known, and a rough
// test, whose error is bounded, settles nearly all attempts sooner than the law's own.
#pragma once

#include "core/samplers/rough_mass.h"
#include "core/samplers/store.h"
#include "core/samplers/strip.h"

namespace thundering::samplers {
namespace {

// The bits of an attempt in each lane.
template <class Real>
struct TwoPairs {
  BitsOf<Real> first, second;

  template <class WordsOfLane>
  static THUNDERING_INLINE TwoPairs from(WordsOfLane wordsOfLane) {
    BitsOf<Real> firsts{}, seconds{};
#pragma GCC unroll 8
    for (size_t lane = 0; lane < kWidth<Real>; ++lane) {
      firsts[lane] = load<uint64_t>(wordsOfLane(lane));
      seconds[lane] = load<uint64_t>(wordsOfLane(lane) + 2);
    }
    return {firsts, seconds};
  }

  THUNDERING_INLINE operator Pairs<Real>() const {
    return {reinterpret_cast<const std::byte*>(this), sizeof first};
  }
};

// What the attempts at a strip's values need, so that a vector of them can start at any value.
template <class Law, class Real>
struct StripAttempts {
  Column a, b, squeeze, mean, most, whole, fraction, height;
  // Each value's first word, if no attempt fails.
  uint32_t starts[kStrip + kPadding + 1];

  THUNDERING_INLINE void put(size_t i, const Law& law) {
    store(a.at + i, law.hat.a);
    store(b.at + i, law.hat.b);
    store(squeeze.at + i, law.hat.squeeze);
    store(mean.at + i, law.mean);
    store(most.at + i, law.hat.most);
    store(whole.at + i, law.hat.whole);
    store(fraction.at + i, law.hat.fraction);
    store(height.at + i, law.height());
    for (size_t j = i; j < i + kWidth<Real>; ++j)
      starts[j + 1] = starts[j] + (mean.at[j] < kLeastMeanForRejection ? 2 : 4);
  }

  struct Verdicts {
    Real value;                    // a large count, or the unit of a small one
    unsigned successes, failures;  // a lane that is in neither needs the law's own test
  };

  THUNDERING_INLINE Verdicts make(size_t i, Pairs<Real> pairs) const {
    const auto of = [=](const Column& column) { return load<Real>(column.at + i); };
    const Hat<Real> hat{of(a), of(b), of(squeeze), of(mean), 0, of(most), of(whole), of(fraction)};
    const Real unit = pairs.unit(0);
    const unsigned smalls = signs(hat.mean - kLeastMeanForRejection);
    // A small count can fail only with a unit next to 1.
    const unsigned smallSuccesses = smalls & signs(unit - 0.999);
    if (!anyAtLeast(hat.mean, kLeastMeanForRejection)) return {unit, smallSuccesses, 0};
    const auto [k, v, margin, steepness, clearance] = hat.propose(pairs);
    const Real draw = v * of(height) / (steepness / margin + hat.b);
    const auto [exponent, spread, error] = Law::roughMass(hat, k);
    const Real surplus = 0.5 * roughLog(draw * draw * spread) + exponent, doubt = error + 1e-3;
    const unsigned outside = lanesWhere<Real>(k != k), tested = signs(clearance);
    const unsigned successes = ~outside & (~tested | lanesWhere<Real>(surplus < -doubt));
    const unsigned failures = outside | (tested & lanesWhere<Real>(surplus > doubt));
    const unsigned larges = smalls ^ ((1u << kWidth<Real>)-1);
    return {hat.mean < kLeastMeanForRejection ? unit : k, smallSuccesses | (successes & larges),
            failures & larges};
  }
};

template <class Law>
__attribute__((noinline)) bool succeeds(const ParameterColumns& parameters, size_t entry,
                                        const uint32_t* words) {
  constexpr std::make_index_sequence<Law::kAbout.parameters> kEach{};
  const Pairs<double> pairs{reinterpret_cast<const std::byte*>(words), sizeof(uint64_t)};
  const double value = lawAt<Law, double>(parameters, entry, kEach).attempt(pairs);
  return value == value;
}

// A window of values is tried as if none would fail, and those before the first failure are kept.
template <template <class> class Law, class Real>
THUNDERING_INLINE void attemptStrip(const ParameterColumns& parameters, size_t length,
                                    WordReader& reader, Column& values) {
  constexpr size_t kWindow = kPadding;
  constexpr std::make_index_sequence<Law<double>::kAbout.parameters> kEach{};
  StripAttempts<Law<Real>, Real> attempts;
  const uint32_t* const starts = attempts.starts;
  attempts.starts[0] = 0;
  for (size_t i = 0; i < length + kWindow - 1; i += kWidth<Real>)
    attempts.put(i, lawAt<Law<Real>, Real>(parameters, std::min(i, length), kEach));

  for (size_t i = 0, failedInARow = 0; i < length;) {
    const uint32_t* const words = reader.peek(4 * kWindow);
    const auto wordsOf = [=](size_t entry) { return words + (starts[entry] - starts[i]); };
    unsigned successes = 0, failures = 0;
#pragma GCC unroll 4
    for (size_t j = 0; j < kWindow; j += kWidth<Real>) {
      const auto verdicts = attempts.make(
          i + j, TwoPairs<Real>::from([=](size_t lane) { return wordsOf(i + j + lane); }));
      store(values.at + i + j, verdicts.value);
      successes |= verdicts.successes << j;
      failures |= verdicts.failures << j;
    }
    // The first attempt that is not sure to succeed, or else the window's last.
    const size_t last =
        std::min<size_t>(__builtin_ctz(~successes), std::min(kWindow, length - i) - 1);
    bool isKept = successes >> last & 1;
    if (!((successes | failures) >> last & 1)) [[unlikely]]
      isKept = succeeds<Law<double>>(parameters, i + last, wordsOf(i + last));
    reader.skip(starts[i + last + 1] - starts[i]);
    const size_t kept = last + isKept;
    i += kept;
    // A branch on `kept` could not be predicted.
    failedInARow = (failedInARow + 1) * (kept == 0);
    if (failedInARow >= kMostAttempts) [[unlikely]]
      ++i;
  }
}

template <template <class> class Law, class Real>
void drawCountsWithArrays(const Sampler& sampler, WordReader& reader, size_t count,
                          std::byte* out) {
  constexpr size_t kParameters = Law<double>::kAbout.parameters;
  ParameterColumns parameters(sampler, kParameters);
  Column values;
  for (size_t done = 0; done < count; done += kStrip) {
    const size_t length = std::min(kStrip, count - done);
    parameters.gather(sampler, done, length);
    attemptStrip<Law, Real>(parameters, length, reader, values);
    values.padFrom(length, kFailed);
    for (size_t i = 0; i < length; i += kWidth<Real>) {
      const auto law =
          lawAt<Law<Real>, Real>(parameters, i, std::make_index_sequence<kParameters>{});
      Real counts = load<Real>(values.at + i);
      if (anyBelow(law.mean, kLeastMeanForRejection)) {
        const auto isSmall = law.mean < kLeastMeanForRejection;
        counts = isSmall ? law.small.quantile(isSmall ? counts : broadcast<Real>(kFailed)) : counts;
      }
      store(values.at + i, law.valueOf(counts));
    }
    storeValues(values.at, length, sampler.element, out + done * sizeOf(sampler.element));
  }
}

}  // namespace
}  // namespace thundering::samplers
