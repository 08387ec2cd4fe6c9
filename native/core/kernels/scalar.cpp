// The reference: every stream jumps to its own start and is walked word by word.
#include "core/kernels.h"
#include "core/montecarlo/payoff_kernel.h"
#include "core/samplers/bind.h"
#include "core/walker.h"

namespace thundering {
namespace {

void fillWords(Workspace& /*workspace*/, const WordBlock& block, std::byte* out) {
  for (size_t s = 0; s < block.streams; ++s) {
    Walker walker = Walker::at(block.key, block.firstStream + s, block.position);
    block.walk(s, 0, walker, out);
  }
}

}  // namespace

constinit const Kernels kScalarKernels{"scalar", fillWords, samplers::bind<float, double>,
                                       montecarlo::countHitsOneByOne,
                                       simd::sumPayoffs<float, double>};

}  // namespace thundering
