// The jobs of an open card.
#include "fpga/driver/card.h"

#include <algorithm>
#include <cstring>

#include "fpga/driver/jobs.h"
#include "fpga/driver/self_test.h"

namespace thundering::fpga {
namespace {

void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

void validate(const Block& block) {
  const auto fits = [](uint64_t first, uint64_t count) {
    return count == 0 || count - 1 <= UINT64_MAX - first;
  };
  require(block.key.isValid(), "The last 16 bytes of a key must not all be zero.");
  require(fits(block.firstStream, block.streams), "Stream ids end at 2^64 - 1.");
  require(fits(block.position, block.words), "A stream ends at position 2^64.");
}

bool hasAtMost(const Block& block, uint64_t words) {
  return block.streams == 0 || block.words <= words / block.streams;
}

RawSums reduce(RunQueue& queue, SelfTest& selfTest, const Block& block, const Workload& workload,
               const Wait& wait) {
  if (workload.units == 0) {
    const std::string unitName = workload.mode == kernel::Mode::kPi ? "pi" : "option";
    throw CardError(Step::kXclbin, "The xclbin was built without " + unitName +
                                       " units. Build it with them, or use another back end.");
  }
  RawSums total{};
  Usage usage;
  uint64_t mostWords = 0;
  ComputeUnitSet used;
  runBlock(queue, block, workload, wait, [&](const EndedRun& run) {
    total += {run.status.sum, run.status.sumOfSquares};
    usage += Usage::of(run.status);
    mostWords = std::max(mostWords, run.status.words);
    used.set(run.computeUnit);
  });
  if (used.any()) selfTest.repeat(workload.mode, used, mostWords, wait);
  queue.count(usage);
  return total;
}

// Neighbouring groups over the same positions become one tile, so that its rows are long.
std::vector<Tile> joined(std::span<const Tile> groups) {
  std::vector<Tile> tiles;
  for (const Tile& group : groups) {
    Tile* const last = tiles.empty() ? nullptr : &tiles.back();
    if (last && last->streams % kernel::kLanes == 0 &&
        last->streamOffset + last->streams == group.streamOffset &&
        last->wordOffset == group.wordOffset && last->words == group.words) {
      last->streams += group.streams;
    } else {
      tiles.push_back(group);
    }
  }
  return tiles;
}

void validateStreams(const CardInfo& info, const Block& block, std::optional<Normal> normal) {
  validate(block);
  require(!normal || kernel::canScale(normal->mean, normal->sd),
          "On the card, a mean must be 0 or, like an sd, have a size from 2^-60 to below 2^60.");
  if (info.hasStreamMode) return;
  throw CardError(Step::kXclbin,
                  "The xclbin was built without the stream mode. Build it with --stream.");
}

void checkAndCount(RunQueue& queue, const Block& block, std::optional<Normal> normal,
                   const EndedStreamRun& run) {
  if (const auto wrong = sampleForWrongValue(block, normal, run.segment)) {
    queue.fail(run.computeUnit, *wrong);
  }
  // Not the status's words, which include the unused end of the last row.
  queue.count({run.segment.words, run.status.cycles, 1});
}

class SegmentInQueue : public HeldSegment {
 public:
  SegmentInQueue(std::list<RunQueue::Run> run, size_t bytes) : run_(std::move(run)), bytes_(bytes) {
    run_.front().hold();
  }

  void copy(size_t firstByte, std::span<std::byte> out) override {
    require(firstByte <= bytes_ && out.size() <= bytes_ - firstByte,
            "A copy must lie within its segment.");
    if (out.empty()) return;
    const auto* values = reinterpret_cast<const std::byte*>(run_.front().resume());
    std::memcpy(out.data(), values + firstByte, out.size());
    run_.front().hold();
  }

 private:
  std::list<RunQueue::Run> run_;  // One, which cannot be moved on its own.
  const size_t bytes_;
};

}  // namespace

const char* CardError::stepName() const {
  constexpr const char* kNames[] = {"xrt", "card", "xclbin", "self-test", "run"};
  return kNames[static_cast<int>(step_)];
}

void Card::generate(const Block& block, const TileSink& sink, const Wait& wait) {
  validate(block);
  runBlock(queue_, block, {kernel::Mode::kWords, kernel::kLanes}, wait, [&](const EndedRun& run) {
    if (const auto wrong = sampleForWrongWord(block, run.groups))
      queue_.fail(run.computeUnit, *wrong);
    queue_.count(Usage::of(run.status));
    for (const Tile& tile : joined(run.groups)) {
      throwIfCancelled(wait);
      queue_.throwIfFailed();
      sink(tile);
    }
  });
}

void Card::generateStreams(const Block& block, std::optional<Normal> normal,
                           const SegmentSink& sink, const Wait& wait) {
  validateStreams(info_, block, normal);
  runStreams(queue_, block, normal, wait, [&](const EndedStreamRun& run) {
    checkAndCount(queue_, block, normal, run);
    sink(run.segment);
  });
}

std::unique_ptr<HeldSegment> Card::generateAndHold(const Block& block, std::optional<Normal> normal,
                                                   const Wait& wait) {
  validateStreams(info_, block, normal);
  require(block.streams == 1 && block.words > 0 && block.words <= kMaxSegmentWords,
          "A segment has one stream, and from 1 to 2^19 words.");
  auto [request, segment] = StreamPlanner(block, normal).next();
  std::list<RunQueue::Run> run = queue_.submit({{std::move(request)}});
  const RunResult& result = run.front().await(wait);
  segment.data = result.rows;
  checkAndCount(queue_, block, normal, {run.front().computeUnit(), result.status, segment});
  return std::make_unique<SegmentInQueue>(std::move(run), segment.words * sizeof(uint32_t));
}

uint64_t Card::countPiHits(const Block& block, const Wait& wait) {
  validate(block);
  require(block.words % 2 == 0, "A pi job takes an even number of words from each stream.");
  require(hasAtMost(block, UINT64_MAX), "A pi job on the card takes fewer than 2^64 words.");
  return reduce(queue_, selfTest_, block, {kernel::Mode::kPi, info_.piUnits}, wait).sum.low;
}

RawSums Card::sumPayoffs(const Block& block, const kernel::PayoffTable& table, const Wait& wait) {
  validate(block);
  require(hasAtMost(block, kernel::kMaxWordsPerRun),
          "An option job on the card has at most 2^48 paths.");
  return reduce(queue_, selfTest_, block,
                {kernel::Mode::kOption, info_.optionUnits, table.segments}, wait);
}

}  // namespace thundering::fpga
