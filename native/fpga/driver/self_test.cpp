#include "fpga/driver/self_test.h"

#include <algorithm>
#include <bit>

#include "fpga/driver/stream_plan.h"

namespace thundering::fpga {
namespace {

// A fifth of a millisecond at 300 MHz. Four units then pass 2^57 in the sum and 2^96 in the
// squares.
constexpr uint32_t kOpeningSteps = 66'000;

}  // namespace

// Hands `check` each compute unit's index and result.
void SelfTest::runOn(ComputeUnitSet which, const RunRequest& request, const Wait& wait,
                     auto check) {
  std::vector<Submission> submissions;
  for (size_t computeUnit = 0; computeUnit < which.size(); ++computeUnit) {
    if (which[computeUnit]) submissions.push_back({request, computeUnit});
  }
  for (auto runs = queue_.submit(std::move(submissions)); !runs.empty(); runs.pop_front()) {
    const RunResult& result = runs.front().await(wait);
    check(runs.front().computeUnit(), result);
  }
}

SelfTest::SelfTest(RunQueue& queue, bool isEmulated, const Wait& wait)
    : queue_(queue), all_((1u << queue.computeUnits()) - 1) {
  identify(wait);
  checkWords(wait);
  if (piUnits_ > 0) {
    checkSums(all_, hits_.emplace(knownHits(piUnits_)), wait);
    checkSums(all_, knownMisses(piUnits_), wait);
  }
  if (optionUnits_ > 0) {
    checkSums(all_, payoffs_.emplace(knownPayoffs(optionUnits_)), wait);
    // An emulator is too slow for this before a job needs it.
    if (!isEmulated) checkHighBits(kOpeningSteps, wait);
  }
  if (hasStreamMode_) {
    checkStream(std::nullopt, wait);
    checkStream(kKnownNormal, wait);
  }
  queue.passSelfTest();
}

void SelfTest::repeat(kernel::Mode mode, ComputeUnitSet used, uint64_t mostWords,
                      const Wait& wait) {
  if (mode == kernel::Mode::kPi) return checkSums(used, *hits_, wait);
  checkSums(used, *payoffs_, wait);
  const auto steps = static_cast<uint32_t>((mostWords + optionUnits_ - 1) / optionUnits_);
  if (steps > provenSteps_) checkHighBits(std::min(std::bit_ceil(steps), kOnChipCycles), wait);
}

void SelfTest::identify(const Wait& wait) {
  runOn(all_, {kernel::Mode::kIdentify}, wait, [this](size_t computeUnit, const RunResult& result) {
    const kernel::Status& status = result.status;
    if (!(status.capabilities & kernel::kCanWords)) {
      queue_.fail(computeUnit, "its kernel cannot generate words", Step::kXclbin);
    }
    const uint32_t piUnits = status.capabilities & kernel::kCanPi ? status.piUnits : 0;
    const uint32_t optionUnits = status.capabilities & kernel::kCanOption ? status.optionUnits : 0;
    const bool hasStreamMode = status.capabilities & kernel::kCanStream;
    if (computeUnit > 0 &&
        (piUnits != piUnits_ || optionUnits != optionUnits_ || hasStreamMode != hasStreamMode_)) {
      queue_.fail(computeUnit, "its modes or its numbers of units differ from the first's",
                  Step::kXclbin);
    }
    piUnits_ = piUnits;
    optionUnits_ = optionUnits;
    hasStreamMode_ = hasStreamMode;
  });
}

void SelfTest::checkWords(const Wait& wait) {
  const Block block = knownWords();
  PlannedRun plan =
      RunPlanner(block, {kernel::Mode::kWords, kernel::kLanes}, queue_.computeUnits()).next();
  runOn(all_, plan.request, wait, [&](size_t computeUnit, const RunResult& result) {
    locateGroups(plan.groups, result.rows);
    if (const auto wrong = findWrongWord(block, plan.groups)) queue_.fail(computeUnit, *wrong);
  });
}

void SelfTest::checkStream(std::optional<Normal> normal, const Wait& wait) {
  const Block block = knownStream();
  StreamRun plan = StreamPlanner(block, normal).next();
  runOn(all_, plan.request, wait, [&](size_t computeUnit, const RunResult& result) {
    plan.segment.data = result.rows;
    if (const auto wrong = findWrongValue(block, normal, plan.segment)) {
      queue_.fail(computeUnit, *wrong);
    }
  });
}

void SelfTest::checkSums(ComputeUnitSet which, const KnownSums& known, const Wait& wait) {
  runOn(which, known.request, wait, [&](size_t computeUnit, const RunResult& result) {
    if (RawSums{result.status.sum, result.status.sumOfSquares} != known.sums) {
      queue_.fail(computeUnit, known.complaint);
    }
  });
}

void SelfTest::checkHighBits(uint32_t steps, const Wait& wait) {
  checkSums(all_, largestPayoffs(optionUnits_, steps), wait);
  provenSteps_ = steps;  // If two threads race, the lower costs only a second check.
}

}  // namespace thundering::fpga
