// The process ends with its own status, whatever the card is doing.
#include <unistd.h>

#include <cstdlib>
#include <thread>

#include "scenario.h"

namespace thundering::test {
namespace {

constexpr int kStatus = 7;

// Keeps the card busy from another thread until it is closed.
void inBackground(std::function<void()> work) {
  std::thread([work] {
    expectFailure(Step::kRun, "the process is exiting", [&] {
      for (;;) work();
    });
  }).detach();
}

// Exits in a way that passes only if the driver lets exit run its whole course.
void mustExitInFull() {
  std::atexit([] { _exit(kStatus); });
}

const Scenario duringJobs(
    "exit with jobs in flight closes the card",
    [] {
      mustExitInFull();
      Card& card = Card::open(kOurs);
      inBackground([&] { card.countPiHits(kEndlessBlock); });
      inBackground([&] { card.generate(kEndlessBlock, [](const Tile&) {}); });
      std::this_thread::sleep_for(50ms);
    },
    kStatus);

const Scenario duringTile(
    "exit waits for a thread that is reading a tile",
    [] {
      mustExitInFull();
      Card& card = Card::open(kOurs);
      static std::atomic<bool> reading = false;
      inBackground([&] {
        card.generate(kSmallBlock, [](const Tile& tile) {
          reading = true;
          while (Card::probe(kOurs).empty()) std::this_thread::sleep_for(1ms);
          std::this_thread::sleep_for(50ms);
          checkTile(kSmallBlock, tile);
        });
      });
      while (!reading) std::this_thread::sleep_for(1ms);
    },
    kStatus);

const Scenario heldAtExit(
    "exit does not wait for a held segment, which then refuses to be read",
    [] {
      static std::unique_ptr<HeldSegment> segment;
      std::atexit([] {
        std::byte out[1];
        expectFailure(Step::kRun, "the process is exiting", [&] { segment->copy(0, out); });
        _exit(kStatus);
      });
      segment = Card::open(kOurs).generateAndHold({kKey42, 0, 1, 0, 100}, {});
    },
    kStatus);

const Scenario fromSink(
    "exit from inside a sink",
    [] { Card::open(kOurs).generate(kSmallBlock, [](const Tile&) { std::exit(kStatus); }); },
    kStatus);

const Scenario duringLoad(
    "exit while the card is being programmed",
    [] {
      injectFault("load-hangs");
      CHECK(Card::probe(kOurs).empty());
      CHECK(throws<CardError>([] { Card::open(kOurs, {.openTimeout = 200ms}); }));
      CHECK(Card::probe(kOurs).empty());
      std::exit(kStatus);
    },
    kStatus);

}  // namespace
}  // namespace thundering::test
