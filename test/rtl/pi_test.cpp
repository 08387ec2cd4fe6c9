// The pi units, in a build that has more of them than the writer has lanes, and no option units.
#include <cmath>

#include "Vpi_kernel.h"
#include "Vpi_kernel___024root.h"
#include "kernel_bench.h"

namespace thundering::rtl {
namespace {

using namespace kernel;
using Bench = KernelBench<Vpi_kernel>;

constexpr uint32_t kUnits = 32;

void hasOnlyItsOwnModes() {
  Bench bench(1);
  const Status status = bench.verify(Scenario(Mode::kIdentify)).status;
  require(status.capabilities == (kCanWords | kCanPi), "the other bits are clear");
  require(status.piUnits == kUnits && status.optionUnits == 0, "the units are counted");
  require(bench.run(Scenario(Mode::kOption)).status.errors == kBadMode, "options are refused");
  for (const Mode mode : {Mode::kStreamWords, Mode::kStreamNormals}) {
    const Scenario scenario(mode, Group::anywhere(bench.random, 1, 1));
    require(bench.run(scenario).status.errors == kBadMode, "the stream modes are refused");
  }
}

void countsThePublishedHits() {
  // The key of seed 42: `printf 42 | sha256sum`.
  const Key key{
      0x8d8e560ab45c4773, 0x7e1310d1ce45a0a8, {0x0a899f15, 0x3b88dac4, 0x65dc176b, 0x49803a1b}};
  struct Answer {
    uint32_t draws, streams, hits;
  };
  Bench bench(2);
  for (const auto [draws, streams, hits] : {Answer{100003, 2048, 78525}, Answer{5000, 3, 3997}}) {
    Scenario scenario(Mode::kPi);
    const uint32_t withOneMore = draws % streams;
    for (uint32_t first = 0, count; first < streams; first += count) {
      const bool more = first < withOneMore;
      count = streamsInGroup(first, (more ? withOneMore : streams) - first, kUnits);
      scenario.add(Group::at(key, first, count, 0, 2 * (draws / streams + more)));
    }
    require(bench.verify(scenario).status.sum.low == hits, "the hits are the known answer");
  }
}

void decidesTheEdgeOfTheCircle() {
  constexpr uint64_t kLimit = uint64_t{1} << 48, kTop = (1 << 24) - 1;
  Bench bench(3);
  for (const bool inside : {true, false}) {
    Scenario scenario(Mode::kPi);
    for (int i = 0; i < 20; ++i) {
      Group group = Group::anywhere(bench.random, kUnits, 2);
      for (Walker& walker : group.walkers) {
        // Near an axis, neighbouring cells differ the least.
        const uint64_t a = kTop - bench.random() % (i % 2 ? 64 : kTop - 8192);
        auto b = static_cast<uint64_t>(std::sqrt(kLimit - a * (a + 1))) + 1;
        while (a * (a + 1) + b * (b + 1) >= kLimit) --b;
        rig(walker, a << 8 | bench.random() % 256, (b + !inside) << 8 | bench.random() % 256);
      }
      scenario.add(group);
    }
    require(bench.verify(scenario).status.sum.low == (inside ? 20 * kUnits : 0),
            "the edge is exact");
  }
}

// Each pair has a(a+1) + b(b+1) within 64 of 2^48, so that the terms' low bits decide it.
void decidesTheClosestDraws() {
  constexpr uint64_t kLimit = uint64_t{1} << 48;
  Bench bench(8);
  size_t justInside = 0, justOutside = 0;
  for (uint64_t a = (1 << 24) - 1, b = 0; b <= a; --a) {
    while (a * (a + 1) + b * (b + 1) < kLimit - 64) ++b;
    const uint64_t sum = a * (a + 1) + b * (b + 1);
    if (sum > kLimit + 64) continue;
    ++(sum < kLimit ? justInside : justOutside);
    Group group = Group::anywhere(bench.random, 1, 2);
    rig(group.walkers[0], a << 8, b << 8);
    bench.verify(Scenario(Mode::kPi).add(group));
  }
  std::printf("      %zu draws just inside, and %zu just outside\n", justInside, justOutside);
  require(justInside > 0 && justOutside > 0, "there are such draws");
}

void sharesTheChainWithTheWriter() {
  Bench bench(4);
  for (int round = 0; round < 40; ++round) {
    bench.stallAtRandom();
    bench.verify(Scenario(Mode::kPi).addRandomGroups(bench.random, kUnits, 2));
    bench.verify(Scenario(Mode::kWords).addRandomGroups(bench.random, kLanes));
  }
}

void outrunsAnInterruptedRun() {
  Bench bench(7);
  const Scenario scenario = Scenario(Mode::kPi).add(Group::anywhere(bench.random, kUnits, 200));
  for (uint64_t cycles = 0; cycles < 450; cycles += 7) {
    bench.start(scenario);
    bench.wait(cycles);
    const Status status = bench.interruptAndIdentify();
    require(status.id == kId && status.sum == Sum128{}, "no old hit is counted");
    bench.verify(scenario);
  }
}

// Getting past 2^32 honestly would take 3 * 10^8 cycles.
void countsIn64Bits() {
  Bench bench(5);
  const Scenario scenario = Scenario(Mode::kPi).add(Group::anywhere(bench.random, kUnits, 100));
  const Status plain = bench.verify(scenario).status;
  // One carries through every bit, and one leaves the high bits set.
  for (const uint64_t headStart : {UINT64_MAX / 2, UINT64_MAX - 0xFFFF}) {
    bench.start(scenario);
    bench.wait(kUnits + 40);  // Until the counts are no longer held at zero.
    auto& inside = *bench.pins().rootp;
    inside.thundering_kernel__DOT__u_engine__DOT__g_pi__DOT__u_array__DOT__hits_o += headStart;
    inside.thundering_kernel__DOT__u_engine__DOT__word_count_q += headStart;
    inside.thundering_kernel__DOT__u_engine__DOT__u_controller__DOT__cycles_o += headStart;
    const Status status = bench.awaitStatus(scenario.statusAddress);
    require(status.sum == Sum128{headStart + plain.sum.low, 0}, "hits have 64 bits");
    require(status.words == headStart + plain.words, "words have 64 bits");
    require(status.cycles == headStart + plain.cycles, "cycles have 64 bits");
  }
}

void drawsEveryOtherCycle() {
  Bench bench(6);
  bench.memory.latency = 100;
  const Outcome outcome =
      bench.verify(Scenario(Mode::kPi).add(Group::anywhere(bench.random, kUnits, 131072)));
  const double rate = outcome.status.words / 2.0 / kUnits / outcome.cycles;
  std::printf("      %lu draws in %lu cycles: %.4f a cycle a unit\n", outcome.status.words / 2,
              outcome.cycles, rate);
  require(rate > 0.495, "each unit takes a word a cycle");
}

}  // namespace
}  // namespace thundering::rtl

int main(int argc, char** argv) {
  using namespace thundering::rtl;
  const std::initializer_list<Case> cases = {
      {"has only its own modes", hasOnlyItsOwnModes},
      {"counts the published hits", countsThePublishedHits},
      {"decides the edge of the circle", decidesTheEdgeOfTheCircle},
      {"decides the closest draws", decidesTheClosestDraws},
      {"shares the chain with the writer", sharesTheChainWithTheWriter},
      {"outruns an interrupted run", outrunsAnInterruptedRun},
      {"counts in 64 bits", countsIn64Bits},
      {"draws every other cycle", drawsEveryOtherCycle},
  };
  return runCases(cases, argc, argv);
}
