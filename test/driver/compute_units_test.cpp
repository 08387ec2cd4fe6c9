// Any number of compute units gives the same results, and each of them is used and checked.
#include <cstdio>
#include <thread>

#include "references.h"

namespace thundering::test {
namespace {

std::string nameOf(unsigned computeUnit) {
  return "compute unit thundering_kernel_" + std::to_string(computeUnit);
}

RawSums referenceSums(const Block& block, const kernel::PayoffTable& table) {
  __extension__ unsigned __int128 sum = 0, squares = 0;
  forEachStream(block, [&](Walker walker) {
    for (uint64_t path = 0; path < block.words; ++path) {
      const decltype(sum) payoff = kernel::payoff::ofWord(table, walker.next());
      sum += payoff;
      squares += payoff * payoff;
    }
  });
  return {std::bit_cast<kernel::Sum128>(sum), std::bit_cast<kernel::Sum128>(squares)};
}

// The job must give each compute unit at least this many runs.
void expectShared(const Card& card, uint64_t runs, const std::function<void()>& job) {
  const sim::Statistics before = cardStatistics();
  job();
  for (unsigned unit = 0; unit < card.info().computeUnits; ++unit) {
    CHECK(cardStatistics().runsOn[unit] >= before.runsOn[unit] + runs);
  }
}

void giveTheSameResults(unsigned computeUnits) {
  Card& card = Card::open(withComputeUnits(computeUnits));
  CHECK(card.info().computeUnits == computeUnits);
  const kernel::PayoffTable table = tableFor(kCall);
  // One stream, and then ragged groups on both sides of 2^32 in ids.
  for (const Block& block : {Block{kKey42, 5, 1, 3, 131'074},
                             Block{kKey42, kIdBoundary - 3, 22, 0 - uint64_t{44'002}, 44'002}}) {
    expectShared(card, 1, [&] { checkBlock(card, block); });
    // A part of the job, and the check after it.
    expectShared(card, 2, [&] { CHECK(card.countPiHits(block) == referenceHits(block)); });
    const Block narrow{block.key, block.firstStream, std::min<uint64_t>(block.streams, 9),
                       block.position, block.words - 1};
    expectShared(card, 2,
                 [&] { CHECK(card.sumPayoffs(narrow, table) == referenceSums(narrow, table)); });
  }
}

// One compute unit takes a cycle a step at the least, so four that keep within 10% of a quarter of
// that are 3.6 times as fast. The cycles include the check after the job.
void shareALongJob(unsigned computeUnits) {
  Card& card = Card::open(withComputeUnits(computeUnits));
  constexpr uint64_t kSteps = 600'000;
  for (const uint64_t groups : {1, 3}) {
    const Block block{kKey42, 0, groups * card.info().piUnits - 1, 0, kSteps / groups};
    const uint64_t before = cardStatistics().cycles;
    CHECK(card.countPiHits(block) == referenceHits(block));
    const uint64_t cycles = cardStatistics().cycles - before;
    std::printf("       %u compute units, %2d streams: %d cycles\n", computeUnits,
                int(block.streams), int(cycles));
    CHECK(cycles * computeUnits >= kSteps && cycles * computeUnits * 9 <= kSteps * 10);
  }
}

const bool countsRegistered = [] {
  for (const unsigned count : {1, 2, 4}) {
    const std::string name = std::to_string(count) + " compute units ";
    Scenario(name + "give the reference's words, hits and sums",
             [count] { giveTheSameResults(count); });
    Scenario(name + "share a long pi job evenly", [count] { shareALongJob(count); });
  }
  return true;
}();

const Scenario mostUnits("16 compute units, four to a bank, take short jobs in turn", [] {
  Card& card = Card::open(withComputeUnits(16));
  expectShared(card, 1, [&] {
    for (int job = 0; job < 16; ++job) checkBlock(card, kSmallBlock);
  });
});

const Scenario mixedJobs("threads mix all kinds of job on four compute units", [] {
  Card& card = Card::open(withComputeUnits(4));
  const kernel::PayoffTable table = tableFor(kCall);
  std::vector<std::jthread> callers;
  for (uint64_t id = 0; id < 6; ++id) {
    callers.emplace_back([&, id] {
      for (uint64_t job = 0; job < 12; ++job) {
        const Block block{kKey42, id << 31, 1 + job, job, job == id ? 70'000 : 50 * job};
        if ((id + job) % 3 == 0) checkBlock(card, block);
        if ((id + job) % 3 == 1)
          CHECK(card.sumPayoffs(block, table) == referenceSums(block, table));
        if ((id + job) % 3 == 2) CHECK(card.countPiHits(block) == referenceHits(block));
      }
    });
  }
});

struct LoneFault {
  const char* fault;
  unsigned computeUnit;
  Step step;
  const char* text;
};

constexpr LoneFault kOnOpening[] = {
    {"wrong-output", 1, Step::kSelfTest, "wrong word"},
    {"wrong-output", 2, Step::kSelfTest, "wrong word"},
    {"wrong-output", 3, Step::kSelfTest, "wrong word"},
    {"wrong-output", 4, Step::kSelfTest, "wrong word"},
    {"96-bit-squares", 3, Step::kSelfTest, "wrong sum"},
    {"run-fails", 2, Step::kSelfTest, "state 5"},
    {"wrong-version", 4, Step::kXclbin, "needs version"},
    {"words-only", 3, Step::kXclbin, "differ from the first's"},
    {"busy", 3, Step::kCard, "no other program"},
    {"no-memory", 4, Step::kCard, "no memory"},
};

// A fault that starts after the self-test, in a job long enough to reach all four.
void strikeInJob(const LoneFault& row, kernel::Mode mode) {
  injectFault(row.fault, 4 * kOpeningRunsEach + 1, row.computeUnit);
  Card& card = Card::open(withComputeUnits(4));
  const Block block{kKey42, 0, 2, 0, 140'000};
  const std::string message = expectFailure(row.step, row.text, [&] {
    if (mode == kernel::Mode::kWords) checkBlock(card, block);
    if (mode == kernel::Mode::kPi) card.countPiHits(block);
    if (mode == kernel::Mode::kOption) card.sumPayoffs(block, tableFor(kCall));
  });
  CHECK(message.find(nameOf(row.computeUnit)) != message.npos);
}

constexpr std::pair<LoneFault, kernel::Mode> kInAJob[] = {
    {{"wrong-output", 2, Step::kRun, "wrong word"}, kernel::Mode::kWords},
    {{"wrong-output", 3, Step::kRun, "wrong count"}, kernel::Mode::kPi},
    {{"wrong-output", 4, Step::kRun, "wrong sum"}, kernel::Mode::kOption},
    {{"run-skipped", 3, Step::kRun, "without writing its status"}, kernel::Mode::kPi},
};

const bool loneFaultsRegistered = [] {
  const auto title = [](const LoneFault& row) {
    return std::string(row.fault) + " in only " + nameOf(row.computeUnit);
  };
  for (const LoneFault& row : kOnOpening) {
    Scenario("on opening: " + title(row), [&row] {
      injectFault(row.fault, 0, row.computeUnit);
      const std::string message =
          expectFailure(row.step, row.text, [] { Card::open(withComputeUnits(4)); });
      CHECK(message.find(nameOf(row.computeUnit)) != message.npos);
    });
  }
  for (const auto& row : kInAJob) {
    Scenario("in a job: " + title(row.first), [&row] { strikeInJob(row.first, row.second); });
  }
  return true;
}();

const Scenario loneHang("a hung compute unit times out while the other keeps working", [] {
  injectFault("run-hangs", kOpeningRuns + 1, 1);
  Card& card = Card::open(kOurs);
  const std::jthread busy([&] {
    while (cardStatistics().runs == kOpeningRuns) std::this_thread::sleep_for(1ms);
    expectFailure(Step::kRun, "did not end within 200 ms", [&] {
      for (;;) checkBlock(card, kSmallBlock);
    });
  });
  expectFailure(Step::kRun, nameOf(1),
                [&] { checkBlock(card, kSmallBlock, {.runTimeout = 200ms}); });
});

}  // namespace
}  // namespace thundering::test
