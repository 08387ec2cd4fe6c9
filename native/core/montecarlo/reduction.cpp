#include "core/montecarlo/reduction.h"

#include <algorithm>

namespace thundering::montecarlo {
namespace {

// A tile of a bank stays in the L1 cache between being made and being reduced.
constexpr size_t kTileStreams = 64;
constexpr size_t kTileWords = 8192;
// Fewer streams would not fill the widest vector, and are taken one by one.
constexpr size_t kFewestTileStreams = 16;
constexpr size_t kLoneStreamTileWords = Workspace::kLoneStreamTileWords;

static_assert(std::max(kTileWords, kLoneStreamTileWords) <= Workspace::kTileWords);

// Calls `use(count)` with each tile of the rectangle in `workspace.tile`.
template <class Use>
Status forEachTile(Workspace& workspace, const Reduction& request, const StopFlag& stop, Use use) {
  const bool isPaired = request.study == Study::pi;
  for (size_t first = 0, streams; first < request.streams; first += streams) {
    streams = std::min<size_t>(kTileStreams, request.streams - first);
    if (streams < kFewestTileStreams) streams = 1;
    const size_t step = streams == 1 ? kLoneStreamTileWords : kTileWords / streams / 4 * 4;
    WordBlock block{.key = request.key,
                    .firstStream = request.firstStream + first,
                    .streams = streams,
                    .position = request.position,
                    .words = 0,
                    .order = streams == 1 ? WordOrder::planar
                             : isPaired   ? WordOrder::paired
                                          : WordOrder::interleaved,
                    .stride = isPaired ? 2 * streams : streams};
    for (uint64_t left = request.words; left > 0; left -= block.words) {
      if (stop.load(std::memory_order_relaxed)) return Status::stopped;
      block.words = static_cast<size_t>(std::min<uint64_t>(step, left));
      if (streams == 1) block.stride = block.words;
      workspace.words(block, workspace.tile.data());
      use(streams * block.words);
      block.position += block.words;
    }
  }
  return Status::ok;
}

Status reducePi(Workspace& workspace, const Reduction& request, const StopFlag& stop,
                Reduced& result) {
  if (request.words % 2 != 0) return Status::badRequest;
  return forEachTile(workspace, request, stop, [&](size_t words) {
    result.sum.add(workspace.kernels.countHits(workspace.tile.data(), words / 2));
  });
}

Status reduceOption(Workspace& workspace, const Reduction& request, const StopFlag& stop,
                    Reduced& result) {
  const bool isPut = request.study == Study::put;
  if (!Option::isInRange(request.terms, isPut)) return Status::badRequest;
  const Option option(request.terms, isPut);
  const PayoffPlan plan = option.plan();
  result.floor = option.floor();
  result.unit = request.terms.spot * plan.top / (uint64_t{1} << PayoffPlan::kBits);
  result.closedForm = option.closedForm();
  return forEachTile(workspace, request, stop, [&](size_t words) {
    for (size_t done = 0; done < words; done += PayoffPlan::kMostPathsAtOnce) {
      const size_t paths = std::min(PayoffPlan::kMostPathsAtOnce, words - done);
      const PayoffSums sums = workspace.kernels.sumPayoffs(plan, &workspace.tile[done], paths);
      result.sum.add(sums.excesses);
      result.squares.add(sums.squares);
    }
  });
}

}  // namespace

Status reduce(Workspace& workspace, const Reduction& request, const StopFlag& stop,
              Reduced& result) {
  if (!request.key.isValid() || request.study > Study::put ||
      runsPastEnd(request.firstStream, request.streams)) {
    return Status::badRequest;
  }
  if (runsPastEnd(request.position, request.words)) return Status::endOfStream;
  result = {};
  return (request.study == Study::pi ? reducePi : reduceOption)(workspace, request, stop, result);
}

}  // namespace thundering::montecarlo
