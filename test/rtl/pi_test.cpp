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
  const Status status = bench.verify(Job(Mode::kIdentify)).status;
  require(status.capabilities == (kCanWords | kCanPi), "the option bit is clear");
  require(status.piUnits == kUnits && status.optionUnits == 0, "the units are counted");
  require(bench.run(Job(Mode::kOption)).status.errors == kBadMode, "options are refused");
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
    Job job(Mode::kPi);
    const uint32_t withOneMore = draws % streams;
    for (uint32_t first = 0, count; first < streams; first += count) {
      const bool more = first < withOneMore;
      count = streamsInGroup(first, (more ? withOneMore : streams) - first, kUnits);
      job.add(Group::at(key, first, count, 0, 2 * (draws / streams + more)));
    }
    require(bench.verify(job).status.sum.low == hits, "the hits are the known answer");
  }
}

void decidesTheEdgeOfTheCircle() {
  constexpr uint64_t kLimit = uint64_t{1} << 48, kTop = (1 << 24) - 1;
  Bench bench(3);
  for (const bool inside : {true, false}) {
    Job job(Mode::kPi);
    for (int i = 0; i < 20; ++i) {
      Group group = Group::anywhere(bench.random, kUnits, 2);
      for (Walker& walker : group.walkers) {
        // Near an axis, neighbouring cells differ the least.
        const uint64_t a = kTop - bench.random() % (i % 2 ? 64 : kTop - 8192);
        auto b = static_cast<uint64_t>(std::sqrt(kLimit - a * (a + 1))) + 1;
        while (a * (a + 1) + b * (b + 1) >= kLimit) --b;
        rig(walker, a << 8 | bench.random() % 256, (b + !inside) << 8 | bench.random() % 256);
      }
      job.add(group);
    }
    require(bench.verify(job).status.sum.low == (inside ? 20 * kUnits : 0), "the edge is exact");
  }
}

void sharesTheChainWithTheWriter() {
  Bench bench(4);
  for (int round = 0; round < 40; ++round) {
    bench.stallAtRandom();
    bench.verify(Job(Mode::kPi).addRandomGroups(bench.random, kUnits, 2));
    bench.verify(Job(Mode::kWords).addRandomGroups(bench.random, kLanes));
  }
}

// The host starts again at once, while the old run's words and hits are still in the chain.
void outrunsAnInterruptedRun() {
  Bench bench(7);
  const Job job = Job(Mode::kPi).add(Group::anywhere(bench.random, kUnits, 200));
  for (uint64_t cycles = 0; cycles < 450; cycles += 7) {
    bench.start(job);
    bench.wait(cycles);
    bench.reset();
    bench.write(kControlRegister, kStart);  // Reset leaves the arguments of kIdentify, all zero.
    bench.memory.buffers = {{0, {std::vector<Beat>(1), true}}};
    bench.awaitDone();
    const auto status = std::bit_cast<Status>(bench.memory.buffers.at(0).beats[0]);
    require(status.id == kId && status.sum == Sum128{}, "no old hit is counted");
    bench.verify(job);
  }
}

// Getting there honestly would take 3 * 10^8 cycles.
void countsPast32Bits() {
  constexpr uint64_t kHeadStart = (uint64_t{1} << 32) - 1000;
  Bench bench(5);
  const Job job = Job(Mode::kPi).add(Group::anywhere(bench.random, kUnits, 1000));
  bench.start(job);
  bench.wait(kUnits + 20);  // Until the clear has passed.
  auto& inside = *bench.pins().rootp;
  inside.thundering_kernel__DOT__u_engine__DOT__g_pi__DOT__u_array__DOT__hits_o += kHeadStart;
  inside.thundering_kernel__DOT__u_engine__DOT__u_controller__DOT__words_o += kHeadStart;
  const Status status = bench.finish(job).status;
  require(status.sum == Sum128{kHeadStart + job.expectedHits(), 0}, "hits carry past 2^32");
  require(status.words == kHeadStart + job.expectedWords(), "words carry past 2^32");
}

void drawsEveryOtherCycle() {
  Bench bench(6);
  bench.memory.latency = 100;
  const Outcome outcome =
      bench.verify(Job(Mode::kPi).add(Group::anywhere(bench.random, kUnits, 131072)));
  const double rate = outcome.status.words / 2.0 / kUnits / outcome.cycles;
  std::printf("      %lu draws in %lu cycles: %.4f a cycle a unit\n", outcome.status.words / 2,
              outcome.cycles, rate);
  require(rate > 0.495, "each unit takes a word a cycle");
}

}  // namespace
}  // namespace thundering::rtl

int main() {
  using namespace thundering::rtl;
  return runCases({
      {"has only its own modes", hasOnlyItsOwnModes},
      {"counts the published hits", countsThePublishedHits},
      {"decides the edge of the circle", decidesTheEdgeOfTheCircle},
      {"shares the chain with the writer", sharesTheChainWithTheWriter},
      {"outruns an interrupted run", outrunsAnInterruptedRun},
      {"counts past 32 bits", countsPast32Bits},
      {"draws every other cycle", drawsEveryOtherCycle},
  });
}
