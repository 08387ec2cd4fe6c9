// Walker's alias method (1977), on the table of lib/distributions/algorithms/alias-table.ts. The
// top bits of a draw pick one of a power of two of columns. The same bits of that column's entry
// are its alias, which is the value unless the draw's other bits are below the entry's.
#pragma once

#include "core/samplers/law.h"
#include "core/samplers/offsets.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Categorical {
  static constexpr About kAbout{
      .name = "categorical", .parameters = 0, .method = Method::custom, .isDiscrete = true};

  static void fill(const Sampler& sampler, const uint32_t* words, size_t count, std::byte* out) {
    const uint32_t* table = sampler.table.data();
    const int shift = 64 - __builtin_ctzll(sampler.table.size() / 2);
    const uint64_t rest = (uint64_t{1} << shift) - 1;
    mapPairs(sampler, words, count, out, [=](uint64_t bits) {
      const auto entry = load<uint64_t>(table + 2 * static_cast<size_t>(bits >> shift));
      // A mask, since a branch here could not be predicted.
      const uint64_t isOwn = 0 - (((bits & rest) - (entry & rest)) >> 63);
      return static_cast<uint32_t>((entry ^ ((entry ^ bits) & isOwn)) >> shift);
    });
  }

  static bool bind(Sampler& sampler) {
    const size_t words = sampler.table.size();
    sampler.transform = fill;
    return words >= 4 && words <= 1 << 25 && std::has_single_bit(words);
  }
};

}  // namespace
}  // namespace thundering::samplers
