// Exactly uniform integers. Bounds less than 2^32 apart take a word an attempt, by Lemire, "Fast
// Random Integer Generation in an Interval" (2019). Others take as many low bits of two words as
// their span has. lib/distributions/families/integer.ts draws single values in the same way.
#pragma once

#include "core/samplers/store.h"
#include "core/samplers/strip.h"
#include "core/simd/products.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Integer {
  static constexpr About kAbout{.name = "integer",
                                .parameters = 2,
                                .method = Method::rejection,
                                .isDiscrete = true,
                                .isScalar = true};

  double min, max;
  int64_t least = whole(min);
  uint64_t span = static_cast<uint64_t>(std::max(whole(max), least) - least);

  static THUNDERING_INLINE int64_t whole(double bound) {
    return static_cast<int64_t>(magnitude(bound) <= 0x1p53 ? bound : 0);
  }

  THUNDERING_INLINE bool isNarrow() const { return span >> 32 == 0; }

  // Products whose low half is below this are refused.
  THUNDERING_INLINE uint32_t threshold() const {
    return static_cast<uint32_t>((uint64_t{1} << 32) % (span + 1));
  }

  // Narrow bounds use only the low word.
  THUNDERING_INLINE double of(uint64_t bits) const {
    uint64_t offset;
    if (isNarrow()) {
      const uint64_t product = (bits & 0xFFFFFFFF) * (span + 1), low = product & 0xFFFFFFFF;
      if (low <= span && low < threshold()) return kFailed;
      offset = product >> 32;
    } else {
      offset = bits & ~uint64_t{0} >> __builtin_clzll(span);
      if (offset > span) return kFailed;
    }
    return static_cast<double>(least + static_cast<int64_t>(offset));
  }

  THUNDERING_INLINE double attempt(Pairs<double> pairs) const { return of(pairs[0]); }

  static void drawOneByOne(const Sampler& sampler, WordReader& reader, size_t count,
                           std::byte* out) {
    ParameterColumns parameters(sampler, kAbout.parameters);
    Column values;
    for (size_t done = 0; done < count; done += kStrip) {
      const size_t length = std::min(kStrip, count - done);
      if (sampler.arrayMask != 0) parameters.gather(sampler, done, length);
      for (size_t i = 0; i < length;) {
        const Integer law{*parameters.at(0, i), *parameters.at(1, i)};
        for (const size_t end = sampler.arrayMask != 0 ? i + 1 : length; i < end;) {
          const double value = values.at[i] =
              law.of(law.isNarrow() ? reader.word() : reader.twoWords());
          i += value == value;
        }
      }
      storeValues(values.at, length, sampler.element, out + done * sizeOf(sampler.element));
    }
  }

  static void drawNarrow(const Sampler& sampler, WordReader& reader, size_t count, std::byte* out) {
    const Integer law{sampler.parameters[0], sampler.parameters[1]};
    const uint64_t range = law.span + 1;
    const bool isDirect = sampler.element == Element::uint32 || sampler.element == Element::int32;
    const uint32_t threshold = law.threshold(),
                   addend = isDirect ? static_cast<uint32_t>(law.least) : 0;
    alignas(64) uint32_t offsets[kPass];
    while (count > 0) {
      // No more words than values, so that none is read past the last value.
      const auto ready = reader.peek();
      const uint32_t* words = ready.data();
      size_t left = std::min({kPass, count, ready.size()});
      reader.skip(left);
      std::byte* const start = isDirect ? out : reinterpret_cast<std::byte*>(offsets);
      std::byte* to = start;
      if (range >> 32 == 0)
        to = storeHighHalves(to, words, left, static_cast<uint32_t>(range), threshold, addend);
      for (size_t i = 0; i < left; ++i) {
        const uint64_t product = words[i] * range;
        store(to, static_cast<uint32_t>(product >> 32) + addend);
        to += static_cast<uint32_t>(product) >= threshold ? 4 : 0;
      }
      const auto made = static_cast<size_t>(to - start) / 4;
      if (!isDirect) storeOffsets(offsets, made, law.least, sampler.element, out);
      out += made * sizeOf(sampler.element);
      count -= made;
    }
  }

  static bool bind(Sampler& sampler) {
    const bool isNarrow =
        sampler.arrayMask == 0 && Integer{sampler.parameters[0], sampler.parameters[1]}.isNarrow();
    if (sampler.wordsPerValue == 0) sampler.draw = isNarrow ? drawNarrow : drawOneByOne;
    return true;
  }
};

}  // namespace
}  // namespace thundering::samplers
