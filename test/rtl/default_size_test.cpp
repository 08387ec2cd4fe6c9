// The compute unit that `npm run fpga:build` makes by default, for what only a long chain shows.
#include "Vdefault_kernel.h"
#include "kernel_bench.h"

namespace thundering::rtl {
namespace {

using namespace kernel;
using Bench = KernelBench<Vdefault_kernel>;

constexpr uint32_t kPiUnits = 256, kOptionUnits = 64;

void countsHitsOnEveryUnit() {
  Bench bench(1);
  Group allHits = Group::anywhere(bench.random, kPiUnits, 2);
  for (Walker& walker : allHits.walkers) rig(walker, 0, 0);
  const Status status = bench
                            .verify(Scenario(Mode::kPi)
                                        .add(allHits)
                                        .add(Group::anywhere(bench.random, 70, 6))
                                        .add(Group::anywhere(bench.random, kPiUnits, 200)))
                            .status;
  require(status.piUnits == kPiUnits && status.optionUnits == kOptionUnits, "units are counted");
}

void sumsPayoffsOnEveryUnit() {
  Bench bench(2);
  for (const PayoffTable& table : {*encode({true, 100, 110, 0.05, 0.2, 1}), largestPayoffs()}) {
    bench.verify(Scenario(table).add(Group::anywhere(bench.random, kOptionUnits, 50)));
  }
}

void writesWordsUnderStalls() {
  Bench bench(3);
  bench.stallAtRandom();
  bench.verify(Scenario(Mode::kWords).add(Group::anywhere(bench.random, kLanes, 200)));
}

void outrunsAnInterruptedRun() {
  Bench bench(4);
  bench.start(Scenario(Mode::kPi).add(Group::anywhere(bench.random, kPiUnits, 1000)));
  bench.wait(groupWords(kPiUnits) + 2 * kPiUnits);
  require(bench.interruptAndIdentify().sum == Sum128{}, "no old hit is counted");
}

}  // namespace
}  // namespace thundering::rtl

int main(int argc, char** argv) {
  using namespace thundering::rtl;
  const std::initializer_list<Case> cases = {
      {"counts hits on every unit", countsHitsOnEveryUnit},
      {"sums payoffs on every unit", sumsPayoffsOnEveryUnit},
      {"writes words under stalls", writesWordsUnderStalls},
      {"outruns an interrupted run", outrunsAnInterruptedRun},
  };
  return runCases(cases, argc, argv);
}
