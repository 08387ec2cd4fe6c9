#include "fpga/driver/run_plan.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

#include "core/jump.h"
#include "core/leaf.h"

namespace thundering::fpga {
namespace {

// The positions in a band. Each group costs the host one jump a stream, which this length
// amortises. A group's words are still only 1 MiB.
constexpr uint32_t kWordsInBand = 1 << 14;

// The host's overhead for a run is about this many cycles, so a job is not cut into shorter runs
// just to use more compute units.
constexpr double kFewestCycles = 1 << 15;

constexpr uint32_t kMaxGroupWords = RunRequest::kMaxInputWords - kernel::kPayoffTableWords;
static_assert(kernel::groupWords(UINT16_MAX) <= kMaxGroupWords &&
              2 * kernel::groupWords(UINT16_MAX) <= kOnChipCycles);

// The groups that it takes to hold every stream once. None straddles a multiple of 2^32 in ids.
double groupsAcross(const Block& block, uint32_t units) {
  constexpr uint64_t kIds = uint64_t{1} << 32;
  const auto groups = [units](uint64_t streams) {
    return static_cast<double>((streams + units - 1) / units);
  };
  const uint64_t head = std::min(block.streams, kIds - block.firstStream % kIds);
  const uint64_t rest = block.streams - head;
  return groups(head) + static_cast<double>(rest / kIds) * groups(kIds) + groups(rest % kIds);
}

// The jump to the same position of the next stream. It is linear, so it can be tabulated by hex
// digit of the state, which is several times quicker than applying it.
class NextStream {
 public:
  NextStream() {
    const Jump jump = Jump::over(1, 0);
    for (unsigned digit = 0; digit < 32; ++digit) {
      for (uint32_t value = 0; value < 16; ++value) {
        Words state{};
        state[digit / 8] = value << digit % 8 * 4;
        const Decorrelator image = jump({state[0], state[1], state[2], state[3]});
        images_[digit][value] = {image.x, image.y, image.z, image.w};
      }
    }
  }

  Decorrelator operator()(Decorrelator from) const {
    const Words state{from.x, from.y, from.z, from.w};
    Words sum{};
    for (unsigned digit = 0; digit < 32; ++digit) {
      const Words& image = images_[digit][state[digit / 8] >> digit % 8 * 4 & 15];
      for (unsigned i = 0; i < 4; ++i) sum[i] ^= image[i];
    }
    return {sum[0], sum[1], sum[2], sum[3]};
  }

 private:
  using Words = std::array<uint32_t, 4>;
  std::array<std::array<Words, 16>, 32> images_;
};

}  // namespace

RunRequest Workload::emptyRun() const {
  RunRequest run{mode, std::vector<uint32_t>(table.size_bytes() / sizeof(uint32_t))};
  if (!table.empty()) std::memcpy(run.input.data(), table.data(), table.size_bytes());
  return run;
}

void locateGroups(std::span<Tile> groups, const uint32_t* rows) {
  for (Tile& tile : groups) {
    tile.data = rows;
    rows += size_t{tile.words} * kernel::kLanes;
  }
}

RunPlanner::RunPlanner(const Block& block, const Workload& workload, size_t computeUnits)
    : block_(block),
      workload_(workload),
      bandWords_(workload.mode == kernel::Mode::kWords ? kWordsInBand : UINT64_MAX),
      maxCycles_(workload.mode == kernel::Mode::kWords ? RunRequest::maxRows(computeUnits)
                                                       : kOnChipCycles) {
  const auto words = static_cast<double>(block.words);
  const double groups = groupsAcross(block, workload.units);
  const double wordsPerStream = kernel::groupWords(1) - kernel::groupWords(0);
  const double inputWords =
      std::ceil(words / static_cast<double>(bandWords_)) *
      (groups * kernel::groupWords(0) + static_cast<double>(block.streams) * wordsPerStream);
  cyclesLeft_ = inputWords + groups * words;

  // Runs end a little short of their share, and the last must have room for what they leave.
  const double needed =
      std::ceil(1.03 * std::max(cyclesLeft_ / maxCycles_, inputWords / kMaxGroupWords));
  const auto width = static_cast<double>(computeUnits);
  const double worthwhile = std::max(needed, std::floor(cyclesLeft_ / kFewestCycles));
  runsLeft_ = std::min(std::ceil(needed / width) * width, worthwhile);
}

void RunPlanner::take(PlannedRun& run, const Tile& group) {
  static const NextStream toNextStream;
  const uint64_t stream = block_.firstStream + streamOffset_;
  const uint64_t position = block_.position + wordOffset_;
  const bool startsBand = wordOffset_ == bandStart_;
  const bool mustJump = !startsBand || streamOffset_ == 0;
  const uint64_t root = mustJump ? rootAt(block_.key, position) : root_;
  Decorrelator decorrelator =
      mustJump ? decorrelatorAt(block_.key, stream, position) : decorrelator_;

  addGroup(run.request,
           kernel::groupHeader(root, leafOffset(block_.key, stream), group.streams, group.words),
           [&] { return std::exchange(decorrelator, toNextStream(decorrelator)); });
  run.groups.push_back(group);
  cyclesLeft_ -= group.words;
  if (startsBand) {
    cyclesLeft_ -= kernel::groupWords(group.streams);
    root_ = root;
    decorrelator_ = decorrelator;
  }

  wordOffset_ += group.words;
  if (wordOffset_ < bandEnd()) return;
  streamOffset_ += group.streams;
  if (streamOffset_ == block_.streams) {
    streamOffset_ = 0;
    bandStart_ = wordOffset_;
  }
  wordOffset_ = bandStart_;
}

PlannedRun RunPlanner::next() {
  const double share =
      runsLeft_ > 1 ? std::min<double>(cyclesLeft_ / runsLeft_, maxCycles_) : maxCycles_;
  runsLeft_ -= 1;

  PlannedRun run{workload_.emptyRun(), {}};
  for (auto room = static_cast<int64_t>(share); !isDone();) {
    const uint32_t streams = kernel::streamsInGroup(
        block_.firstStream + streamOffset_, block_.streams - streamOffset_, workload_.units);
    const int64_t load = kernel::groupWords(streams);
    if (run.request.input.size() + kernel::groupWords(streams) > RunRequest::kMaxInputWords) break;

    // `cyclesLeft_` counts a group's load once even if the group is split, so `room` does too.
    if (wordOffset_ == bandStart_) room -= load;
    auto steps = static_cast<int64_t>(std::min<uint64_t>(bandEnd() - wordOffset_, UINT32_MAX));
    if (steps > room) {
      // Split a group only if the part takes at least as long as loading it. Its steps are even,
      // since a draw is two words.
      if (room < load && !run.groups.empty()) break;
      steps = std::min(steps, std::max(room, load) / 2 * 2);
    }
    take(run, {streamOffset_, streams, wordOffset_, static_cast<uint32_t>(steps), nullptr});
    room -= steps;
    if (room < 2) break;
  }
  return run;
}

}  // namespace thundering::fpga
