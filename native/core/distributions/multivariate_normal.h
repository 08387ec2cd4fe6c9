// mean + F z, for standard normals z and a factor with F F' = covariance (Devroye, "Non-Uniform
// Random Variate Generation", 1986, XI.2). The table is F, a column after another, from
// lib/distributions/algorithms/covariance.ts, and then the mean.
#pragma once

#include "core/samplers/normal.h"
#include "core/samplers/rows.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct MultivariateNormal {
  static constexpr About kAbout{"multivariateNormal", 0, Method::custom};

  // A row must fill `Lanes`. Its last vector overlaps the one before, so as to stay in the table.
  template <class Lanes>
  static void make(const Sampler& sampler, RowTile& tile) {
    const size_t d = tile.width, size = tile.size();
    double z[RowTile::kMostValues];
    normals<Real>(tile.words, size, 0, 1, z);
    for (size_t next = 0; next < d; next += kWidth<Lanes>) {
      const size_t i = std::min(next, d - kWidth<Lanes>);
      for (size_t start = 0; start < size; start += d) {
        const uint32_t* column = sampler.table.data() + 2 * i;
        Lanes sum{};
        THUNDERING_ROLLED
        for (size_t k = 0; k < d; ++k, column += 2 * d) sum += load<Lanes>(column) * z[start + k];
        store(tile.values + start + i, sum + load<Lanes>(column));
      }
    }
  }

  static void draw(const Sampler& sampler, WordReader& reader, size_t count, std::byte* out) {
    const bool isShort = sampler.dimension < kWidth<Real>;
    drawRows(isShort ? make<double> : make<Real>, 0, sampler, reader, count, out);
  }

  static bool bind(Sampler& sampler) {
    const size_t d = sampler.dimension;
    return d <= RowTile::kMostValues && bindRows(sampler, draw, d * (d + 1));
  }
};

}  // namespace
}  // namespace thundering::samplers
