// Cuts a block into runs of the kernel's stream mode, each of which makes part of one stream.
#pragma once

#include "fpga/driver/card.h"
#include "fpga/driver/compute_unit.h"

namespace thundering::fpga {

struct StreamRun {
  RunRequest request;
  Segment segment;  // With no data yet.
};

class StreamPlanner {
 public:
  StreamPlanner(const Block& block, std::optional<Normal> normal)
      : block_(block), normal_(normal) {}

  bool isDone() const { return block_.words == 0 || streamOffset_ == block_.streams; }
  StreamRun next();

 private:
  const Block block_;
  const std::optional<Normal> normal_;
  uint64_t streamOffset_ = 0;
  uint64_t wordOffset_ = 0;
};

}  // namespace thundering::fpga
