// Runs a block through the card, with several runs in flight. Nothing here checks the words.
#pragma once

#include <functional>
#include <span>

#include "fpga/driver/run_plan.h"
#include "fpga/driver/run_queue.h"
#include "fpga/driver/stream_plan.h"

namespace thundering::fpga {

struct EndedRun {
  size_t computeUnit;
  const kernel::Status& status;
  std::span<const Tile> groups;  // With their data, in Mode::kWords.
};

struct EndedStreamRun {
  size_t computeUnit;
  const kernel::Status& status;
  const Segment& segment;
};

// In both, `sink` gets the runs in the order of their plan.
void runBlock(RunQueue& queue, const Block& block, const Workload& workload, const Wait& wait,
              const std::function<void(const EndedRun&)>& sink);
void runStreams(RunQueue& queue, const Block& block, std::optional<Normal> normal, const Wait& wait,
                const std::function<void(const EndedStreamRun&)>& sink);

inline void throwIfCancelled(const Wait& wait) {
  if (wait.cancel && wait.cancel->load()) throw Cancelled();
}

}  // namespace thundering::fpga
