// Fills of multivariate rows, in which each value takes two words. Short rows are made many at a
// time, and a long one in parts, so that the memory needed is the same for any dimension.
#pragma once

#include "core/samplers/fixed_width.h"

// Keeps the next loop small in the WASM module, which is downloaded.
#ifdef __wasm__
#define THUNDERING_ROLLED _Pragma("clang loop unroll(disable) vectorize(disable)")
#else
#define THUNDERING_ROLLED
#endif

namespace thundering::samplers {
namespace {

// lib/distributions/multivariate.ts has the same limit.
constexpr size_t kMostCoordinates = size_t{1} << 20;

// Coordinates `first` to `first + width - 1` of up to kStrip rows. Only a lone row comes in parts.
struct RowTile {
  static constexpr size_t kMostValues = 1024;

  size_t rows, first, width;
  bool isInParts;
  // State that a law keeps from one part of a row to the next. `carried` starts at infinity.
  double sum, carried;
  double dryRunSum;
  alignas(64) uint32_t words[2 * (kMostValues + kPadding)];
  alignas(64) double values[kMostValues + kPadding];

  THUNDERING_INLINE size_t size() const { return rows * width; }

  THUNDERING_INLINE double sumBefore() const { return first == 0 ? 0 : sum; }

  // The sum over a whole row, given that up to the end of this part.
  THUNDERING_INLINE double sumOfRow(double soFar) {
    sum = soFar;
    return isInParts ? dryRunSum : soFar;
  }
};

// Sets a tile's values from its words, which it may overwrite.
using MakeTile = void (*)(const Sampler&, RowTile&);

THUNDERING_INLINE double numberAt(const uint32_t* table, size_t index) {
  return load<double>(table + 2 * index);
}

[[maybe_unused]] THUNDERING_NOINLINE_IN_WASM void divideEach(double* values, size_t count,
                                                             double divisor) {
#ifdef __wasm__
#pragma clang loop unroll(disable) interleave(disable)
#endif
  for (size_t i = 0; i < count; ++i) values[i] /= divisor;
}

__attribute__((noinline)) inline void fillTile(MakeTile make, const Sampler& sampler,
                                               WordReader& reader, RowTile& tile, std::byte* out) {
  tile.dryRunSum = tile.sum;
  for (tile.first = 0; tile.first < sampler.dimension; tile.first += tile.width) {
    tile.width = std::min(RowTile::kMostValues, sampler.dimension - tile.first);
    const size_t size = tile.size();
    reader.read({tile.words, 2 * size});
    std::fill_n(tile.words + 2 * size, 2 * kPadding, 0);
    make(sampler, tile);
    storeValues(tile.values, size, sampler.element, out + tile.first * sizeOf(sampler.element));
  }
}

// A function of its own, since the copy of the reader takes 36 kB of the stack.
__attribute__((noinline)) inline void dryRun(MakeTile make, const Sampler& sampler,
                                             const WordReader& reader, RowTile& tile,
                                             std::byte* out) {
  WordReader copy = reader;
  fillTile(make, sampler, copy, tile, out);
}

// A row in parts first has `dryRuns` passes whose values are dropped, for laws whose first value
// depends on the last. That gives the bits that it would have if it were made whole.
__attribute__((noinline)) inline void drawRows(MakeTile make, size_t dryRuns,
                                               const Sampler& sampler, WordReader& reader,
                                               size_t count, std::byte* out) {
  const size_t dimension = sampler.dimension;
  const size_t mostRows = std::clamp<size_t>(RowTile::kMostValues / dimension, 1, kStrip);
  RowTile tile;
  tile.isInParts = dimension > RowTile::kMostValues;
  for (size_t left = count / dimension; left > 0; left -= tile.rows) {
    tile.rows = std::min(mostRows, left);
    tile.sum = 1;
    tile.carried = std::numeric_limits<double>::infinity();
    for (size_t i = 0; tile.isInParts && i < dryRuns; ++i) {
      dryRun(make, sampler, reader, tile, out);
    }
    fillTile(make, sampler, reader, tile, out);
    out += tile.rows * dimension * sizeOf(sampler.element);
  }
}

// The law reads the first `numbers` float64 values of its table.
THUNDERING_INLINE bool bindRows(Sampler& sampler, decltype(Sampler::draw) draw, size_t numbers) {
  sampler.grain = sampler.dimension;
  sampler.draw = draw;
  return sampler.arrayMask == 0 && sampler.dimension >= 1 &&
         sampler.dimension <= kMostCoordinates && sampler.table.size() / 2 >= numbers;
}

}  // namespace
}  // namespace thundering::samplers
