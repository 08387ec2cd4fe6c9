// Each count is a binomial of the trials that are left: Davis, "The Computer Generation of
// Multinomial Random Variates" (1993). Its two words seed the mixer, and rows go side by side.
// The table has each count's chance given those before it. A chance above 1/2 is stored as minus
// its complement, which keeps the digits of a tiny one, and then the trials that go on are counted.
#pragma once

#include "core/distributions/binomial.h"
#include "core/samplers/rows.h"

namespace thundering::samplers {
namespace {

// A binomial by inversion, for p up to 1/2. Since n changes at every value, this beats setting up
// BTRS until much larger means than it does in binomial.h.
template <class Real>
struct FewSuccesses {
  static constexpr About kAbout{"fewSuccesses", 2, Method::mixed};
  // It serves a count whose mean over all rows is below this.
  static constexpr double kMeanBound = 64;
  // Such a count gets here with a chance below 1e-70, or if rounding leaves the sums short of 1.
  static constexpr double kMostSums = 256;

  Real n, p;

  THUNDERING_INLINE Real attempt(Pairs<Real> pairs) const {
    const Real u = pairs.unit(0), odds = p / (1 - p);
    Real count{}, mass = expOrZero(n * logOfOnePlus(-p)), sum = mass;
    for (double k = 0; k < kMostSums && anyAtLeast(u, sum); ++k) {
      count += u >= sum ? Real{} + 1 : Real{};
      mass *= (n - k) * odds * (1 / (k + 1));
      sum += mass;
    }
    return count < kMostSums ? count : broadcast<Real>(kFailed);
  }
};

template <class Real>
struct Multinomial {
  static constexpr About kAbout{
      .name = "multinomial", .parameters = 1, .method = Method::custom, .isDiscrete = true};

  static void make(const Sampler& sampler, RowTile& tile) {
    const size_t rows = tile.rows, width = tile.width;
    ParameterColumns parameters;
    parameters.arrayMask = 0b01;
    Column &trials = parameters.columns[0], left, seeds, drawn;
    if (tile.first == 0) tile.sum = tile.carried = sampler.parameters[0];
    double meanLeft = tile.carried;
    THUNDERING_ROLLED
    for (size_t row = 0; row < rows; ++row) left.at[row] = tile.sum;

    for (size_t j = 0; j < width; ++j) {
      const double stored = numberAt(sampler.table.data(), tile.first + j);
      const double chance = magnitude(stored), mean = meanLeft * chance;
      const bool isComplement = signs(stored) != 0;
      THUNDERING_ROLLED
      for (size_t row = 0; row < rows; ++row) {
        trials.at[row] = left.at[row];
        store(seeds.at + row, load<uint64_t>(tile.words + 2 * (row * width + j)));
        drawn.at[row] = 0;
      }
      trials.padFrom(rows, 0);
      parameters.columns[1].padFrom(0, chance);
      if (chance > 0) {
        const bool areFew = mean < FewSuccesses<Real>::kMeanBound;
        mixStrip<Real>(areFew ? kErasedLaw<FewSuccesses, Real> : kErasedLaw<Binomial, Real>,
                       parameters, seeds, rows, drawn);
      }
      THUNDERING_ROLLED
      for (size_t row = 0; row < rows; ++row) {
        const double count = isComplement ? left.at[row] - drawn.at[row] : drawn.at[row];
        tile.values[row * width + j] = count;
        left.at[row] -= count;
      }
      meanLeft = isComplement ? mean : meanLeft - mean;
    }
    tile.sum = left.at[0];
    tile.carried = meanLeft;
  }

  static void draw(const Sampler& sampler, WordReader& reader, size_t count, std::byte* out) {
    drawRows(make, 0, sampler, reader, count, out);
  }

  static bool bind(Sampler& sampler) { return bindRows(sampler, draw, sampler.dimension); }
};

}  // namespace
}  // namespace thundering::samplers
