// Gammas divided by their sum (Devroye, "Non-Uniform Random Variate Generation", 1986, XI.4). Each
// is a fixed-width gamma of its own two words. As in beta.h, an alpha below 1 is raised by 1, and
// only the excess of its shrinkage over the row's least is applied, since all could underflow.
// The table is the alphas, and the parameter is the least of them.
#pragma once

#include "core/distributions/gamma.h"
#include "core/samplers/rows.h"

namespace thundering::samplers {
namespace {

template <class Real>
struct Dirichlet {
  static constexpr About kAbout{"dirichlet", 1, Method::custom};
  // The mixer's output for a shrinkage, which no attempt at a raised gamma reads.
  static constexpr uint64_t kSpareOutput = 2;

  static THUNDERING_INLINE bool shrinks(const Sampler& sampler) {
    return sampler.parameters[0] < 1;
  }

  // The same gammas as mixStrip, for shapes of 1 or more, but with far less stack. Nearly all first
  // attempts pass the bound in GammaParts::raised, which needs no branch. The rest are made again,
  // one at a time.
  static THUNDERING_INLINE void mixGammas(const Column& shapes, const Column& seeds, size_t count,
                                          double* gammas) {
    Column pairs;
    for (size_t i = 0; i < count; i += kWidth<Real>) {
      store(pairs.at + i, splitMix(load<BitsOf<Real>>(seeds.at + i), 0));
    }
    std::fill_n(gammas + count, kPadding, 0);
    normals<Real>(reinterpret_cast<const uint32_t*>(pairs.at), count, 0, 1, gammas);

    uint32_t doubtful[kStrip + kPadding + 16], *end = doubtful;
    for (uint32_t i = 0; i < count; i += kWidth<Real>) {
      const GammaParts<Real> parts{load<Real>(shapes.at + i)};
      const Real u = openUnit<Real>(splitMix(load<BitsOf<Real>>(seeds.at + i), 1));
      const Real z = load<Real>(gammas + i), square = z * z, root = 1 + parts.c * z;
      const Real room = (1 - 1e-9 - u) * (108 * parts.d) * lesser(root, broadcast<Real>(1));
      store(gammas + i, parts.d * (root * root * root));
      end = appendLanes<kWidth<Real>>(end, i, signs(room - square * square));
    }
    for (const uint32_t* at = doubtful; at != end && *at < count; ++at) {
      const GammaParts<double> parts{shapes.at[*at]};
      gammas[*at] = mixedValue<GammaParts<double>::kPairs>(
          load<uint64_t>(seeds.at + *at), [&](Pairs<double> attempt) {
            const double raised = parts.raised(attempt);
            return raised > 0 ? raised : kFailed;
          });
    }
  }

  // Each value's shrinkage, if there are any, takes the place of its words.
  static THUNDERING_INLINE void makeRaised(const Sampler& sampler, RowTile& tile) {
    const size_t width = tile.width, size = tile.size();
    const uint32_t* alphas = sampler.table.data() + 2 * tile.first;
    Column shapes, seeds;
    for (size_t done = 0, j = 0; done < size; done += kStrip) {
      const size_t length = std::min(kStrip, size - done);
      THUNDERING_ROLLED
      for (size_t i = 0; i < length; ++i, j = j + 1 == width ? 0 : j + 1) {
        shapes.at[i] = numberAt(alphas, j);
      }
      shapes.padFrom(length, 1);
      for (size_t i = 0; i < length; i += kWidth<Real>) {
        uint32_t* words = tile.words + 2 * (done + i);
        const auto seed = load<BitsOf<Real>>(words);
        store(seeds.at + i, seed);
        if (!shrinks(sampler)) continue;
        const Real alpha = load<Real>(shapes.at + i);
        store(words, shrinkageAt(alpha, openUnit<Real>(splitMix(seed, kSpareOutput))));
        store(shapes.at + i, alpha < 1 ? alpha + 1 : alpha);
      }
      mixGammas(shapes, seeds, length, tile.values + done);
    }
  }

  static THUNDERING_INLINE void shrink(RowTile& tile) {
    const size_t width = tile.width, size = tile.size();
    for (size_t start = 0; start < size; start += width) {
      uint32_t* row = tile.words + 2 * start;
      double least = tile.isInParts ? tile.carried : numberAt(row, 0);
      THUNDERING_ROLLED
      for (size_t i = 0; i < width; ++i) least = lesser(least, numberAt(row, i));
      THUNDERING_ROLLED
      for (size_t i = 0; i < width; ++i) store(row + 2 * i, least - numberAt(row, i));
      tile.carried = least;
    }
    for (size_t i = 0; i < size; i += kWidth<Real>) {
      const Real factor = expOrZero(load<Real>(tile.words + 2 * i));
      store(tile.values + i, load<Real>(tile.values + i) * factor);
    }
  }

  static void make(const Sampler& sampler, RowTile& tile) {
    const size_t width = tile.width, size = tile.size();
    makeRaised(sampler, tile);
    if (shrinks(sampler)) shrink(tile);
    for (double* row = tile.values; row < tile.values + size; row += width) {
      double sum = tile.sumBefore();
      THUNDERING_ROLLED
      for (size_t i = 0; i < width; ++i) sum += row[i];
      divideEach(row, width, tile.sumOfRow(sum));
    }
  }

  // One dry run finds the least shrinkage, and the next the sum.
  static void draw(const Sampler& sampler, WordReader& reader, size_t count, std::byte* out) {
    drawRows(make, shrinks(sampler) ? 2 : 1, sampler, reader, count, out);
  }

  static bool bind(Sampler& sampler) { return bindRows(sampler, draw, sampler.dimension); }
};

}  // namespace
}  // namespace thundering::samplers
