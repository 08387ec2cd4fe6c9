// The kernels of each instruction set, and the choice among them at run time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "core/montecarlo/payoff.h"
#include "core/montecarlo/pi.h"
#include "core/sampler.h"
#include "core/word_block.h"

namespace thundering {

struct Workspace;

struct Kernels {
  const char* name;
  // `out` need not be aligned.
  void (*words)(Workspace& workspace, const WordBlock& block, std::byte* out);
  // Completes a sampler from what a request says of it; false if they do not fit.
  bool (*bind)(Sampler& sampler);
  // Each two words are a draw.
  size_t (*countHits)(const uint32_t* words, size_t draws);
  // At most PayoffPlan::kMostPathsAtOnce paths. It may read up to 64 words past the last.
  montecarlo::PayoffSums (*sumPayoffs)(const montecarlo::PayoffPlan& plan, const uint32_t* words,
                                       size_t paths);
};

extern const Kernels kScalarKernels, kSse2Kernels, kAvx2Kernels, kAvx512Kernels, kNeonKernels,
    kSimd128Kernels;

// Those that this CPU can run, widest first.
std::span<const Kernels* const> usableKernels();

// Null if this CPU cannot run them.
const Kernels* findKernels(std::string_view name);

}  // namespace thundering
