// The kernel's words, buses, registers and errors.
#include "Vthundering_kernel.h"
#include "kernel_bench.h"

namespace thundering::rtl {
namespace {

using namespace kernel;
using Bench = KernelBench<Vthundering_kernel>;

Scenario wordsScenario(Bench& bench, uint32_t streams, uint32_t steps) {
  return Scenario(Mode::kWords).add(Group::anywhere(bench.random, streams, steps));
}

Scenario anyScenario(Bench& bench, const Status& build) {
  static const PayoffTable table = *encode({false, 100, 90, 0.05, 0.3, 1});
  switch (bench.random() % 4) {
    case 0:
      return Scenario(Mode::kPi).addRandomGroups(bench.random, build.piUnits, 2);
    case 1:
      return Scenario(table).addRandomGroups(bench.random, build.optionUnits);
    default:
      return Scenario(Mode::kWords).addRandomGroups(bench.random, kLanes);
  }
}

void identifies() {
  const Status status = Bench(1).verify(Scenario(Mode::kIdentify)).status;
  require(status.capabilities == (kCanWords | kCanPi | kCanOption | kCanStream),
          "all modes are built in");
  require(status.piUnits == 12 && status.optionUnits == 4, "the units are counted");
}

void givesEveryShape() {
  Bench bench(2);
  for (uint32_t streams = 1; streams <= kLanes; ++streams) {
    for (const uint32_t steps : {1, 2, 5, 6, 7, 31, 32, 33, 129}) {
      bench.verify(wordsScenario(bench, streams, steps));
    }
  }
}

void givesTheEndsOfIdsAndPositions() {
  Bench bench(3);
  const Key key = randomKey(bench.random);
  for (const uint64_t first : {uint64_t{0}, (uint64_t{1} << 32) - 21, UINT64_MAX - 39}) {
    for (const uint64_t position : {uint64_t{0}, uint64_t{3}, UINT64_MAX - 9}) {
      Scenario scenario(Mode::kWords);
      for (uint32_t done = 0, streams; done < 40; done += streams) {
        streams = streamsInGroup(first + done, 40 - done, kLanes);
        scenario.add(Group::at(key, first + done, streams, position, 10));
      }
      bench.verify(scenario);
    }
  }
}

// A leaf's low 27 bits reach its word only by their carry, so a wrong one rarely shows by chance.
void addsTheLowBitsOfEachOffset() {
  Bench bench(15);
  Scenario scenario(Mode::kWords);
  for (uint32_t lane = 0; lane < kLanes; ++lane) {
    for (const uint64_t below : {0, 1}) {
      Group group = Group::anywhere(bench.random, kLanes, 1);
      const uint64_t root = (bench.random() << 27) - below - group.walkers[lane].offset;
      for (Walker& walker : group.walkers) walker.root = root;
      scenario.add(group);
    }
  }
  bench.verify(scenario);
}

void carriesThroughEveryAddressBit() {
  Bench bench(12);
  for (int bit = 12; bit < 64; ++bit) {
    for (const auto address : {&Scenario::inputAddress, &Scenario::outputAddress}) {
      Scenario scenario = wordsScenario(bench, 4, 3);
      scenario.*address = (uint64_t{1} << bit) - kBeatBytes;
      scenario.statusAddress = (uint64_t{1} << bit) + 0x4000;
      bench.verify(scenario);
    }
  }
}

void heedsEveryBitOfItsCounts() {
  Bench bench(13);
  for (int bit = 10; bit < 32; ++bit) {
    const auto errorsWith = [&](auto spoil) {
      Scenario scenario = wordsScenario(bench, 4, 2);
      spoil(scenario, uint32_t{1} << bit);
      return bench.run(scenario).status.errors;
    };
    require(errorsWith([](Scenario& s, uint32_t more) { s.mode = Mode{1 + more}; }) == kBadMode,
            "the mode has 32 bits");
    require(errorsWith([](Scenario& s, uint32_t more) { s.input[0] += more; }) == kBadGroup,
            "streams have 32 bits");
    require(errorsWith([](Scenario& s, uint32_t more) { s.input[1] += more; }) == kWrongRowCount,
            "steps are checked in 32 bits");
    require(errorsWith([](Scenario& s, uint32_t more) { s.outputRows += more; }) == kWrongRowCount,
            "rows have 32 bits");

    Scenario endless = Scenario(Mode::kPi).add(Group::anywhere(bench.random, 1, 4));
    endless.input[1] += uint32_t{1} << bit;
    bench.start(endless);
    bench.wait(500);
    require(bench.read(kControlRegister) == kStart, "steps are taken in 32 bits");
    bench.reset();
  }
}

void waitsForASlowMemory() {
  Bench bench(14);
  bench.memory.latency = 2000;  // Time for 60 bursts to go unanswered.
  bench.verify(wordsScenario(bench, kLanes, 2000));
}

void survivesStallsBackToBack() {
  Bench bench(4);
  const Status build = bench.run(Scenario(Mode::kIdentify)).status;
  for (int round = 0; round < 200; ++round) {
    bench.stallAtRandom();
    bench.verify(anyScenario(bench, build));
  }
}

void survivesResets() {
  Bench bench(5);
  const Status build = bench.run(Scenario(Mode::kIdentify)).status;
  for (int round = 0; round < 150; ++round) {
    if (round == 100) bench.stallAtRandom();
    const Scenario scenario = anyScenario(bench, build);
    const Outcome whole = bench.verify(scenario);
    bench.start(scenario);
    bench.wait(bench.random() % whole.status.cycles);
    bench.reset();
    require(bench.read(kControlRegister) == kIdle, "reset leaves the kernel idle");
    bench.verify(scenario);
  }
}

void powersUpInAnyState() {
  for (uint64_t seed = 100; seed < 140; ++seed) {
    Bench bench(seed);
    bench.verify(anyScenario(bench, bench.verify(Scenario(Mode::kIdentify)).status));
  }
}

void keepsTheWritePortBusy() {
  Bench bench(6);
  bench.memory.latency = 100;
  const Outcome tall = bench.verify(wordsScenario(bench, kLanes, 65536));
  const double busy = static_cast<double>(tall.rows.size()) / tall.cycles;
  std::printf("      %zu rows in %lu cycles: the write port is %.1f%% busy\n", tall.rows.size(),
              tall.cycles, 100 * busy);
  require(busy >= 0.99, "a long run keeps the write port busy");

  for (const uint32_t steps : {1, 1024}) {
    Scenario wide(Mode::kWords);
    for (int i = 0; i < 128; ++i) wide.add(Group::anywhere(bench.random, kLanes, steps));
    const uint64_t cycles = bench.verify(wide).cycles;
    std::printf("      2,048 streams of %u words in %lu cycles\n", steps, cycles);
    require(cycles < 128 * groupCycles(kLanes, steps) + 600, "groups follow without a pause");
  }
}

// DDR is fast only in long bursts, which no simulated rate would show.
void writesLongBursts() {
  Bench bench(16);
  for (int round = 0; round < 3; ++round, bench.stallAtRandom()) {
    bench.memory.writeBursts.clear();
    bench.verify(wordsScenario(bench, kLanes, 100));
    // The output starts a beat short of a boundary, and the status comes last.
    require(bench.memory.writeBursts == std::vector<uint64_t>{1, 32, 32, 32, 3, 1},
            "bursts have 32 beats wherever they can");
  }
}

void followsTheControlProtocol() {
  Bench bench(7);
  const Scenario scenario = wordsScenario(bench, kLanes, 500);
  require(bench.read(kControlRegister) == kIdle, "it starts idle");
  bench.start(scenario);
  require(bench.read(kControlRegister) == kStart, "start holds during the run");
  bench.write(kControlRegister, kStart);
  bench.write(kStatusRegister, 0);
  require(bench.finish(scenario).rows == scenario.expectedRows(), "writes during a run do no harm");
  require(bench.read(kControlRegister) == kIdle, "done clears on read, and no second run starts");

  bench.start(scenario);
  bench.wait(1000);
  require(bench.read(kControlRegister) == (kDone | kIdle | kReady), "done waits to be read");
  bench.wait(1000);
  require(bench.read(kControlRegister) == kIdle, "nothing more happens");

  // The host's polls fall on each cycle near the end, so one meets done as it rises.
  for (uint64_t delay = 0; delay < 8; ++delay) {
    const Scenario identify(Mode::kIdentify);
    bench.start(identify);
    bench.wait(delay);
    bench.finish(identify);
  }
}

void interrupts() {
  Bench bench(8);
  bench.write(kGlobalInterruptEnableRegister, 1);
  bench.run(Scenario(Mode::kIdentify));
  require(!bench.pins().__SYM__interrupt, "a disabled source stays quiet");
  bench.write(kInterruptEnableRegister, 1);
  bench.run(Scenario(Mode::kIdentify));
  require(bench.pins().__SYM__interrupt && bench.read(kInterruptStatusRegister) == 1,
          "done interrupts");
  bench.write(kGlobalInterruptEnableRegister, 0);
  require(!bench.pins().__SYM__interrupt, "the global enable masks it");
  bench.write(kGlobalInterruptEnableRegister, 1);
  bench.write(kInterruptStatusRegister, 1);
  require(!bench.pins().__SYM__interrupt && bench.read(kInterruptStatusRegister) == 0,
          "it toggles off");
}

void answersEveryAddress() {
  Bench bench(9);
  bench.stallAtRandom();
  for (uint32_t address = kModeRegister; address < 0x1000; address += 4) {
    bench.write(address, 0xAABB0000 + address);
  }
  for (uint32_t address = kModeRegister; address < 0x1000; address += 4) {
    const bool isArgument = address < kStatusRegister + 8;
    require(bench.read(address) == (isArgument ? 0xAABB0000 + address : 0), "arguments read back");
  }
  bench.write(kTagRegister, 0x11223344, 0b0110);
  require(bench.read(kTagRegister) == 0xAA223314, "strobes pick bytes");
}

void readsDuringWrites() {
  Bench bench(17);
  bench.write(kModeRegister, 0x12345678);
  for (uint32_t round = 0; round < 50; ++round, bench.stallAtRandom()) {
    require(bench.writeAndRead(kTagRegister, round, kModeRegister) == 0x12345678,
            "a read has its own address");
    require(bench.read(kTagRegister) == round, "a write has its own address");
  }
}

void reportsErrorsAndRecovers() {
  Bench bench(10);
  const auto fails = [&](Error error, Scenario scenario, auto spoil) {
    spoil(scenario);
    require(bench.run(scenario).status.errors == error, "the run reports its one error");
    bench.verify(wordsScenario(bench, kLanes, 3));
    bench.verify(Scenario(Mode::kPi).add(Group::anywhere(bench.random, 12, 20)));
  };
  const Group group = Group::anywhere(bench.random, 4, 200);
  const Scenario words = Scenario(Mode::kWords).add(group).add(group).add(group);
  const Scenario option = Scenario(*encode({true, 1, 1, 0, 1, 1})).add(group);
  Scenario pi(Mode::kPi);
  for (int i = 0; i < 40; ++i) pi.add(Group::anywhere(bench.random, 12, 22));
  const uint32_t second = groupWords(4);

  for (int round = 0; round < 4; ++round, bench.stallAtRandom()) {
    bench.memory.failure = 2 + round % 2;
    fails(kBadMode, words, [](Scenario& scenario) { scenario.mode = Mode{6}; });
    fails(kBadMode, words, [](Scenario& scenario) { scenario.mode = Mode{0x10001}; });
    for (uint64_t bit = 1; bit < kBeatBytes; bit *= 2) {
      fails(kMisaligned, words, [&](Scenario& scenario) { scenario.inputAddress += bit; });
      fails(kMisaligned, words, [&](Scenario& scenario) { scenario.outputAddress += bit; });
    }
    fails(kBadGroup, words, [](Scenario& scenario) { scenario.mode = Mode::kIdentify; });
    fails(kBadGroup, words, [&](Scenario& scenario) { scenario.input[second] = 0; });
    fails(kBadGroup, words, [&](Scenario& scenario) { scenario.input[second] = kLanes + 1; });
    fails(kBadGroup, words, [&](Scenario& scenario) { scenario.input[second] = 0x10004; });
    fails(kBadGroup, words, [&](Scenario& scenario) { scenario.input[second + 1] = 0; });
    fails(kBadGroup, pi, [](Scenario& scenario) { scenario.input[0] = 13; });
    fails(kBadGroup, pi, [](Scenario& scenario) { scenario.input[1] = UINT32_MAX; });
    fails(kBadGroup, option, [](Scenario& scenario) { scenario.input[kPayoffTableWords] = 5; });
    for (uint32_t kept = 1; kept < second; ++kept) {
      fails(kTruncatedInput, words,
            [&](Scenario& scenario) { scenario.input.resize(second + kept); });
    }
    fails(kTruncatedInput, option,
          [](Scenario& scenario) { scenario.input.resize(kPayoffTableWords - 1); });
    fails(kTruncatedInput, option, [](Scenario& scenario) { scenario.input.clear(); });
    fails(kWrongRowCount, words, [](Scenario& scenario) { --scenario.outputRows; });
    fails(kWrongRowCount, words, [](Scenario& scenario) { ++scenario.outputRows; });
    fails(kWrongRowCount, words,
          [&](Scenario& scenario) { scenario.input[second + 1] = UINT32_MAX; });
    fails(kWrongRowCount, pi, [](Scenario& scenario) { scenario.outputRows = 1; });
    for (const size_t beat : {0, 70, 159}) {
      fails(kReadFailed, pi, [&](Scenario& scenario) { scenario.failingInputBeat = beat; });
    }
    for (const size_t beat : {0, 300, 599}) {
      fails(kWriteFailed, words, [&](Scenario& scenario) { scenario.failingOutputBeat = beat; });
    }
  }
}

void leavesAMisalignedStatusAlone() {
  Bench bench(11);
  Scenario scenario(Mode::kIdentify);
  scenario.statusAddress += 8;
  bench.start(scenario);
  bench.awaitDone();
  require(bench.memory.buffers.at(scenario.statusAddress).written == 0, "nothing is written");
}

}  // namespace
}  // namespace thundering::rtl

int main(int argc, char** argv) {
  using namespace thundering::rtl;
  const std::initializer_list<Case> cases = {
      {"identifies itself", identifies},
      {"gives every shape of group", givesEveryShape},
      {"gives the ends of ids and positions", givesTheEndsOfIdsAndPositions},
      {"adds the low bits of each offset", addsTheLowBitsOfEachOffset},
      {"carries through every address bit", carriesThroughEveryAddressBit},
      {"heeds every bit of its counts", heedsEveryBitOfItsCounts},
      {"waits for a slow memory", waitsForASlowMemory},
      {"survives random stalls, back to back", survivesStallsBackToBack},
      {"survives resets mid-run", survivesResets},
      {"powers up in any state", powersUpInAnyState},
      {"keeps the write port busy", keepsTheWritePortBusy},
      {"writes long bursts", writesLongBursts},
      {"follows the control protocol", followsTheControlProtocol},
      {"interrupts", interrupts},
      {"answers every address", answersEveryAddress},
      {"reads during writes", readsDuringWrites},
      {"reports errors and recovers", reportsErrorsAndRecovers},
      {"leaves a misaligned status alone", leavesAMisalignedStatusAlone},
  };
  return runCases(cases, argc, argv);
}
