// Normals divided by their length: Muller, "A Note on a Method for Generating Points Uniformly on
// N-Dimensional Spheres" (1959). No normal is 0, so neither is the length.
#pragma once

#include "core/samplers/normal.h"
#include "core/samplers/rows.h"

namespace thundering::samplers {
namespace {

// `hiddenSquares` gives, from a row's first two words, what to add to the square of its length.
template <class Real>
__attribute__((noinline)) void projectNormals(Sheet& sheet, double (*hiddenSquares)(uint64_t)) {
  const size_t width = sheet.width, size = sheet.size();
  normals<Real>(sheet.words, size, 0, 1, sheet.values);
  for (size_t start = 0; start < size; start += width) {
    double* row = sheet.values + start;
    double sum = sheet.sumBefore();
    if (hiddenSquares && sheet.first == 0) {
      sum = hiddenSquares(load<uint64_t>(sheet.words + 2 * start));
    }
    THUNDERING_ROLLED
    for (size_t i = 0; i < width; ++i) sum += row[i] * row[i];
    divideEach(row, width, squareRoot(sheet.sumOfRow(sum)));
  }
}

template <class Real>
struct Sphere {
  static constexpr About kAbout{"sphere", 0, Method::own};

  static void make(const Sampler&, Sheet& sheet) { projectNormals<Real>(sheet, nullptr); }

  static void draw(const Sampler& sampler, WordReader& reader, size_t count, std::byte* out) {
    drawRows(make, 1, sampler, reader, count, out);
  }

  static bool bind(Sampler& sampler) { return bindRows(sampler, draw, 0); }
};

}  // namespace
}  // namespace thundering::samplers
