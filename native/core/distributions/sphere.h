// Normals divided by their length: Muller, "A Note on a Method for Generating Points Uniformly on
// N-Dimensional Spheres" (1959). No normal is 0, so neither is the length.
#pragma once

#include "core/samplers/normal.h"
#include "core/samplers/rows.h"

namespace thundering::samplers {
namespace {

// `hiddenSquares` gives, from a row's first two words, what to add to the square of its length.
template <class Real>
__attribute__((noinline)) void projectNormals(RowTile& tile, double (*hiddenSquares)(uint64_t)) {
  const size_t width = tile.width, size = tile.size();
  normals<Real>(tile.words, size, 0, 1, tile.values);
  for (size_t start = 0; start < size; start += width) {
    double* row = tile.values + start;
    double sum = tile.sumBefore();
    if (hiddenSquares && tile.first == 0) {
      sum = hiddenSquares(load<uint64_t>(tile.words + 2 * start));
    }
    THUNDERING_ROLLED
    for (size_t i = 0; i < width; ++i) sum += row[i] * row[i];
    divideEach(row, width, squareRoot(tile.sumOfRow(sum)));
  }
}

template <class Real>
struct Sphere {
  static constexpr About kAbout{"sphere", 0, Method::custom};

  static void make(const Sampler&, RowTile& tile) { projectNormals<Real>(tile, nullptr); }

  static void draw(const Sampler& sampler, WordReader& reader, size_t count, std::byte* out) {
    drawRows(make, 1, sampler, reader, count, out);
  }

  static bool bind(Sampler& sampler) { return bindRows(sampler, draw, 0); }
};

}  // namespace
}  // namespace thundering::samplers
