// The first d coordinates of a point on the sphere in d + 2 dimensions: Barthe, Guédon, Mendelson
// and Naor, "A Probabilistic Approach to the Geometry of the l_p^n-Ball" (2005). The squares of the
// two hidden normals sum to twice an exponential, whose unit is the mixer's first output when the
// row's first two words seed it.
#pragma once

#include "core/distributions/sphere.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Ball {
  static constexpr About kAbout{"ball", 0, Method::custom};

  static double hiddenSquares(uint64_t seed) {
    return 2 * minusLog(openUnit<double>(splitMix(seed, 0)));
  }

  // For JavaScript, which makes a lone short row from single normals.
  static double single(uint32_t low, uint32_t high) {
    return hiddenSquares(low | uint64_t{high} << 32);
  }

  static void make(const Sampler&, RowTile& tile) { projectNormals<Real>(tile, hiddenSquares); }

  static void draw(const Sampler& sampler, WordReader& reader, size_t count, std::byte* out) {
    drawRows(make, 1, sampler, reader, count, out);
  }

  static bool bind(Sampler& sampler) { return bindRows(sampler, draw, 0); }
};

}  // namespace
}  // namespace thundering::samplers
