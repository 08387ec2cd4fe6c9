// Words from the RTL, through real XRT, against the scalar reference.
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <thread>

#include "scenario.h"

namespace thundering::test {
namespace {

const Scenario banks("banks of every width and length match the reference", [] {
  Card& card = Card::open(kOurs);
  uint64_t words = 0;
  for (const uint64_t streams : {1, 15, 16, 17, 100, 2048}) {
    for (const uint64_t length : {1, 2, 63, 64, 65, 130}) {
      checkBlock(card, {kKey42, streams * 7, streams, length % 3, length});
      words += streams * length;
    }
  }
  CHECK(Card::usage().words == words);
});

const Scenario edges("ids across 2^32, the last streams and the last positions", [] {
  Card& card = Card::open(kOurs);
  for (const uint64_t before : {1, 5, 16, 17}) {
    checkBlock(card, {kKey42, kIdBoundary - before, 40, 0, 20});
  }
  checkBlock(card, {kKey42, (uint64_t{1} << 63) - 3, 6, uint64_t{1} << 63, 20});
  checkBlock(card, {kKey42, UINT64_MAX - 19, 20, UINT64_MAX - 32, 33});
  checkBlock(card, {kKey42, UINT64_MAX, 1, UINT64_MAX, 1});
  checkBlock(card, {{0, 0, {0, 0, 0, 1}}, 0, 3, 0, 50});
  checkBlock(card, {{UINT64_MAX, UINT64_MAX, {~0u, ~0u, ~0u, ~0u}}, 0, 3, 0, 50});
});

const Scenario limits("empty blocks make no run, and impossible ones are refused", [] {
  Card& card = Card::open(kOurs);
  checkBlock(card, {kKey42, 5, 0, 0, 10});
  checkBlock(card, {kKey42, 5, 10, UINT64_MAX, 0});
  for (const Block& block : {Block{kKey42, UINT64_MAX, 2, 0, 1}, Block{kKey42, 0, 1, UINT64_MAX, 2},
                             Block{Key{1, 2, {}}, 0, 1, 0, 1}}) {
    CHECK(throws<std::invalid_argument>([&] { card.generate(block, [](const Tile&) {}); }));
  }
  CHECK(cardStatistics().runs == kOpeningRuns);
  checkBlock(card, kSmallBlock);
});

const Scenario longJob("a long job takes several runs, transferred while the kernel works", [] {
  Card& card = Card::open(kOurs);
  // Two groups across, to the very end of the streams.
  const uint64_t words = kRowsPerRun + 1002;
  checkBlock(card, {kKey42, kIdBoundary - 16, 19, 0 - words, words});
  CHECK(cardStatistics().runs == kOpeningRuns + 4);
  CHECK(cardStatistics().bytesReadDuringRuns >= kRowsPerRun * 64);
});

const Scenario wideJob("a bank too wide for one run's input", [] {
  checkBlock(Card::open(kOurs), {kKey42, 3, 110'000, 9, 2});
  CHECK(cardStatistics().runs == kOpeningRuns + 6);
});

const Scenario threads("threads share one card, which is programmed and tested once", [] {
  std::vector<std::jthread> callers;
  for (uint64_t id = 0; id < 8; ++id) {
    callers.emplace_back([id] {
      CHECK(Card::probe(kOurs).empty());
      for (uint64_t job = 0; job < 20; ++job) {
        checkBlock(Card::open(kOurs), {kKey42, id << 31, 1 + job, job * 1000, 30 + id});
      }
    });
  }
  callers.clear();
  CHECK(cardStatistics().opens == 1 && cardStatistics().loads == 1);
  CHECK(cardStatistics().runs == kOpeningRuns + 8 * 20);
});

const Scenario turns("a short job gets its turn during an endless one, which cancels", [] {
  Card& card = Card::open(kOurs);
  std::atomic<bool> cancel = false, reading = false;
  std::jthread endless([&] {
    const auto sink = [&](const Tile&) { reading = true; };
    CHECK(throws<Cancelled>([&] { card.generate(kEndlessBlock, sink, {&cancel}); }));
  });
  while (!reading) std::this_thread::sleep_for(1ms);
  checkBlock(card, kSmallBlock);
  cancel = true;
  endless.join();
  checkBlock(card, kSmallBlock);
});

const Scenario interruptions("a job that is cancelled, or whose sink throws, leaks no buffer", [] {
  Card& card = Card::open(kOurs);
  for (int round = 0; round < 10; ++round) {
    CHECK(throws<int>([&] { card.generate(kSmallBlock, [](const Tile&) { throw 1; }); }));
    std::atomic<bool> cancel = false;
    const auto cancelAtFirstTile = [&](const Tile&) { CHECK(!cancel.exchange(true)); };
    const Block twoTiles{kKey42, kIdBoundary - 1, 2, 0, 10};
    CHECK(throws<Cancelled>([&] { card.generate(twoTiles, cancelAtFirstTile, {&cancel}); }));
  }
  checkBlock(card, kSmallBlock);
});

const Scenario forking("a forked child does not share the pages that the card transfers", [] {
  Card& card = Card::open(kOurs);
  card.generate({kKey42, 0, 16, 0, 10}, [](const Tile& tile) {
    const auto isMapped = [&] { return msync(const_cast<uint32_t*>(tile.data), 1, MS_ASYNC) == 0; };
    const pid_t child = fork();
    if (child == 0) _exit(isMapped());
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0 && isMapped());
  });
  checkBlock(card, kSmallBlock);
});

}  // namespace
}  // namespace thundering::test
