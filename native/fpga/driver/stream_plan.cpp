#include "fpga/driver/stream_plan.h"

#include <algorithm>
#include <cstring>

#include "core/walker.h"
#include "fpga/driver/xclbin.h"

namespace thundering::fpga {

static_assert(kMaxSegmentWords <= RunRequest::maxRows(kMaxComputeUnits) * kernel::kLanes);

StreamRun StreamPlanner::next() {
  const auto words =
      static_cast<uint32_t>(std::min<uint64_t>(block_.words - wordOffset_, kMaxSegmentWords));
  const uint32_t rows = (words + kernel::kLanes - 1) / kernel::kLanes;
  const Walker start =
      Walker::at(block_.key, block_.firstStream + streamOffset_, block_.position + wordOffset_);
  const auto [mean, sd] = normal_.value_or(Normal{0, 1});
  const kernel::StreamInput input =
      kernel::streamInput(start.root, start.offset, start.decorrelator, rows, mean, sd);

  StreamRun run{
      {normal_ ? kernel::Mode::kStreamNormals : kernel::Mode::kStreamWords,
       std::vector<uint32_t>(kernel::kStreamInputWords), rows, uint64_t{rows} * kernel::kLanes},
      {streamOffset_, wordOffset_, words, nullptr}};
  std::memcpy(run.request.input.data(), &input, sizeof input);

  wordOffset_ += words;
  if (wordOffset_ == block_.words) {
    wordOffset_ = 0;
    ++streamOffset_;
  }
  return run;
}

}  // namespace thundering::fpga
