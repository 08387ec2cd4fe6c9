// The kernel's two stream modes. normal_test.cpp checks the normals' arithmetic in depth.
#include <cmath>

#include "Vthundering_kernel.h"
#include "kernel_bench.h"

namespace thundering::rtl {
namespace {

using namespace kernel;
using Bench = KernelBench<Vthundering_kernel>;

constexpr Mode kModes[] = {Mode::kStreamWords, Mode::kStreamNormals};

Scenario streamScenario(Bench& bench, Mode mode, uint32_t rows) {
  return Scenario(mode, Group::anywhere(bench.random, 1, rows), randomScale(bench.random));
}

Scenario anyScenario(Bench& bench) {
  const uint32_t longest = bench.random() % 2 ? 3 : 700;
  return streamScenario(bench, kModes[bench.random() % 2], 1 + bench.random() % longest);
}

void givesEveryLength() {
  Bench bench(1);
  for (const Mode mode : kModes) {
    for (const uint32_t rows : {1, 2, 5, 6, 7, 31, 32, 33, 129, 513}) {
      bench.verify(streamScenario(bench, mode, rows));
    }
  }
}

void givesTheEndsOfIdsAndPositions() {
  Bench bench(2);
  const Key key = randomKey(bench.random);
  for (const uint64_t stream : {uint64_t{0}, uint64_t{1} << 32, UINT64_MAX}) {
    for (const uint64_t position : {uint64_t{0}, uint64_t{3}, UINT64_MAX - 159}) {
      bench.verify(Scenario(Mode::kStreamWords, Group::at(key, stream, 1, position, 10)));
    }
  }
}

// A leaf's low 27 bits reach its word only by their carry, so a wrong one rarely shows by chance.
void addsTheLowBitsOfEachLeaf() {
  Bench bench(3);
  for (uint32_t place = 0; place < 8 * kLanes; place += place < kLanes ? 1 : kLanes) {
    for (const uint64_t below : {0, 1}) {
      Group group = Group::anywhere(bench.random, 1, 8);
      Walker& walker = group.walkers[0];
      walker.offset = (bench.random() << 27) - below - kRootStep.repeated(place)(walker.root);
      bench.verify(Scenario(Mode::kStreamWords, group));
    }
  }
}

void keepsItsRate() {
  Bench bench(4);
  bench.memory.latency = 100;
  for (const auto& [mode, least] :
       {std::pair{Mode::kStreamWords, 15.8}, {Mode::kStreamNormals, 11.5}}) {
    const Outcome outcome = bench.verify(streamScenario(bench, mode, 65536));
    const double rate = static_cast<double>(outcome.status.words) / outcome.cycles;
    std::printf("      2^20 %s in %lu cycles: %.2f a cycle\n",
                mode == Mode::kStreamWords ? "words" : "normals", outcome.cycles, rate);
    require(rate >= least, "a long run keeps its rate");
  }
}

void waitsForASlowMemory() {
  Bench bench(5);
  bench.memory.latency = 3000;  // Time for every queue to fill.
  for (const Mode mode : kModes) bench.verify(streamScenario(bench, mode, 2000));
}

void survivesStallsBetweenOtherModes() {
  Bench bench(6);
  for (int round = 0; round < 40; ++round) {
    bench.stallAtRandom();
    bench.verify(anyScenario(bench));
    if (round % 2) bench.verify(Scenario(Mode::kWords).addRandomGroups(bench.random, kLanes));
  }
}

void survivesResets() {
  Bench bench(7);
  for (int round = 0; round < 40; ++round) {
    const Scenario scenario = anyScenario(bench);
    const Outcome whole = bench.verify(scenario);
    bench.start(scenario);
    bench.wait(bench.random() % whole.status.cycles);
    if (round % 2)
      require(bench.interruptAndIdentify().errors == 0, "the next run is sound");
    else
      bench.reset();
  }
}

void powersUpInAnyState() {
  for (uint64_t seed = 100; seed < 120; ++seed) {
    Bench bench(seed);
    bench.verify(anyScenario(bench));
  }
}

void refusesJustWhatTheContractDoes() {
  Bench bench(8);
  std::vector<float> values;
  for (const float size :
       {0.0f, 0x1p-149f, 0x1.fffffep-61f, 0x1p-60f, 1.0f, 0x1.fffffep59f, 0x1p60f, INFINITY, NAN}) {
    values.insert(values.end(), {size, -size});
  }
  for (const float value : values) {
    for (const Scale scale : {Scale{value, 1}, Scale{1, value}}) {
      const Group group = Group::anywhere(bench.random, 1, 2);
      const Scenario normals(Mode::kStreamNormals, group, scale);
      if (canScale(scale.mean, scale.sd)) {
        bench.verify(normals);
      } else {
        const Outcome outcome = bench.run(normals);
        require(outcome.status.errors == kBadScale && outcome.rows.empty(), "the run is refused");
      }
      bench.verify(Scenario(Mode::kStreamWords, group, scale));
    }
  }
}

void reportsErrorsAndRecovers() {
  Bench bench(9);
  for (const Mode mode : kModes) {
    const auto fails = [&](Error error, auto spoil) {
      Scenario scenario = streamScenario(bench, mode, 900);
      spoil(scenario);
      require(bench.run(scenario).status.errors == error, "the run reports its one error");
      bench.verify(streamScenario(bench, mode, 3));
    };
    constexpr size_t kHeader = offsetof(StreamInput, header) / sizeof(uint32_t);
    for (const uint32_t streams : {0, 2}) {
      fails(kBadGroup, [&](Scenario& scenario) { scenario.input[kHeader] = streams; });
    }
    fails(kBadGroup, [](Scenario& scenario) { scenario.input[kHeader + 1] = 0; });
    for (const uint32_t kept : {0u, 3u, 5u, kStreamInputWords - 1}) {
      fails(kTruncatedInput, [&](Scenario& scenario) { scenario.input.resize(kept); });
    }
    fails(kWrongRowCount, [](Scenario& scenario) { --scenario.outputRows; });
    fails(kWrongRowCount, [](Scenario& scenario) { ++scenario.outputRows; });
    fails(kReadFailed, [](Scenario& scenario) { scenario.failingInputBeat = 1; });
    for (const size_t beat : {0, 899}) {
      fails(kWriteFailed, [&](Scenario& scenario) { scenario.failingOutputBeat = beat; });
    }
  }
}

}  // namespace
}  // namespace thundering::rtl

int main(int argc, char** argv) {
  using namespace thundering::rtl;
  const std::initializer_list<Case> cases = {
      {"gives every length", givesEveryLength},
      {"gives the ends of ids and positions", givesTheEndsOfIdsAndPositions},
      {"adds the low bits of each leaf", addsTheLowBitsOfEachLeaf},
      {"keeps its rate", keepsItsRate},
      {"waits for a slow memory", waitsForASlowMemory},
      {"survives random stalls, between other modes", survivesStallsBetweenOtherModes},
      {"survives resets mid-run", survivesResets},
      {"powers up in any state", powersUpInAnyState},
      {"refuses just the scales that the contract does", refusesJustWhatTheContractDoes},
      {"reports errors and recovers", reportsErrorsAndRecovers},
  };
  return runCases(cases, argc, argv);
}
