// Cuts a block into the kernel's groups, and packs the groups into runs.
#pragma once

#include <algorithm>
#include <cstring>
#include <span>
#include <vector>

#include "fpga/driver/card.h"
#include "fpga/driver/compute_unit.h"

namespace thundering::fpga {

// The longest run that reduces on chip: 3.3 ms at 300 MHz.
inline constexpr uint32_t kOnChipCycles = 1'000'000;

// How a job uses the kernel.
struct Workload {
  kernel::Mode mode;
  uint32_t units;                     // Of one compute unit.
  std::span<const uint64_t> table{};  // Begins every run's input.

  // A run with no groups yet.
  RunRequest emptyRun() const;
};

// Adds a group to a run. `nextDecorrelator` gives that of each of its streams in turn.
void addGroup(RunRequest& run, const kernel::GroupHeader& header, auto nextDecorrelator) {
  const auto append = [&run](const auto& value) {
    const size_t end = run.input.size();
    run.input.resize(end + sizeof value / sizeof(uint32_t));
    std::memcpy(&run.input[end], &value, sizeof value);
  };
  append(header);
  for (uint32_t unit = 0; unit < header.streams; ++unit) append(nextDecorrelator());
  run.words += uint64_t{header.streams} * header.steps;
  if (run.mode == kernel::Mode::kWords) run.rows += header.steps;
}

struct PlannedRun {
  RunRequest request;
  std::vector<Tile> groups;  // With no data yet.
};

// Points the groups of a run in Mode::kWords at their parts of its output.
void locateGroups(std::span<Tile> groups, const uint32_t* rows);

// Goes through the block in bands of positions, and through each band by stream. It cuts that
// sequence into runs of equal length, the same number for each compute unit. A cut may fall inside
// a group, so even one stream keeps them all busy.
class RunPlanner {
 public:
  RunPlanner(const Block& block, const Workload& workload, size_t computeUnits);

  bool isDone() const { return block_.streams == 0 || bandStart_ == block_.words; }
  PlannedRun next();

 private:
  uint64_t bandEnd() const { return bandStart_ + std::min(bandWords_, block_.words - bandStart_); }
  void take(PlannedRun& run, const Tile& group);

  const Block block_;
  const Workload workload_;
  const uint64_t bandWords_;
  const uint32_t maxCycles_;

  // Estimates, which decide only where the cuts fall. A block can pass 2^64 cycles.
  double cyclesLeft_;
  double runsLeft_;

  uint64_t bandStart_ = 0;
  // Where the next group starts. It is past the band's start if the last was cut short.
  uint64_t streamOffset_ = 0;
  uint64_t wordOffset_ = 0;
  // At the start of the band, for the first stream that has not been started in it.
  uint64_t root_ = 0;
  Decorrelator decorrelator_{};
};

}  // namespace thundering::fpga
