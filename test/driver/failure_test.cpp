// Whatever is missing or goes wrong ends in an error that names its step.
#include <filesystem>
#include <fstream>
#include <thread>

#include "scenario.h"

namespace thundering::test {
namespace {

void expectUnopenable(Step step, const std::string& text, const CardOptions& options = kOurs) {
  const std::string first = expectFailure(step, text, [&] { Card::open(options); });
  CHECK(expectFailure(step, text, [&] { Card::open(options); }) == first);
  CHECK(Card::usage().words == 0);
}

void expectProblems(const CardOptions& options, const std::string& steps) {
  std::string found;
  for (const CardError& problem : Card::probe(options)) {
    found += (found.empty() ? "" : " ") + std::string(problem.stepName());
  }
  check(found == steps, "the probe found: " + found, __FILE__, __LINE__);
}

const Scenario probing("the probe programs nothing, and opening tells what the card is", [] {
  expectProblems(kOurs, "");
  expectProblems({}, "xclbin");
  expectProblems({kOurs.xclbin, 1}, "card");
  CHECK(cardStatistics().loads == 0);
  const CardInfo& info = Card::open(kOurs).info();
  CHECK(info.platform == "simulated");
  CHECK(info.computeUnits == 2 && info.mhz == 300);
  CHECK(info.piUnits > 0 && info.optionUnits > 0);
  expectProblems(kOurs, "");
  CHECK(cardStatistics().opens == 1);
});

const Scenario noXrt("no XRT, and then XRT", [] {
  setenv("XILINX_XRT", kCardFolder.c_str(), 1);
  expectUnopenable(Step::kXrt, "Install XRT");
  expectProblems({}, "xrt xclbin");
  setenv("XILINX_XRT", (kCardFolder + "/sound").c_str(), 1);
  checkBlock(Card::open(kOurs), kSmallBlock);
});

const Scenario realXrt("the system's own XRT, with XILINX_XRT unset and no such card", [] {
  unsetenv("XILINX_XRT");
  expectUnopenable(Step::kCard, "no card at index 999", {kOurs.xclbin, 999});
});

const Scenario throwingXrt("XRT that throws through its C API", [] {
  // XRT must now look for its hardware layer itself, and has nowhere to look.
  unsetenv("XILINX_XRT");
  setenv("XCL_EMULATION_MODE", "noop", 1);
  expectUnopenable(Step::kCard, "no card");
});

const Scenario noopXrt("XRT's no-op emulation, which computes nothing", [] {
  setenv("XILINX_XRT", (kCardFolder + "/noop").c_str(), 1);
  setenv("XCL_EMULATION_MODE", "noop", 1);
  expectUnopenable(Step::kXclbin, "does not answer as ours");
});

const Scenario emulator(
    "an xclbin for hw_emu needs the emulator's settings, and one for a card needs none", [] {
      const CardOptions emulated{kCardFolder + "/emulated.xclbin"};
      expectUnopenable(Step::kXrt, "Set XCL_EMULATION_MODE=hw_emu", emulated);
      expectProblems(emulated, "xrt");
      setenv("XCL_EMULATION_MODE", "hw_emu", 1);
      expectUnopenable(Step::kXrt, "built for a card");
      expectUnopenable(Step::kXrt,
                       "no emconfig.json in " +
                           std::filesystem::read_symlink("/proc/self/exe").parent_path().string() +
                           ". Run `emconfigutil --platform simulated",
                       emulated);

      const std::string folder = kCardFolder + "/emconfig";
      std::filesystem::remove_all(folder);
      setenv("EMCONFIG_PATH", folder.c_str(), 1);
      expectUnopenable(Step::kXrt, "no emconfig.json in " + folder, emulated);
      std::filesystem::create_directory(folder);
      std::ofstream(folder + "/emconfig.json") << "{}";
      Card& card = Card::open(emulated);
      CHECK(cardStatistics().cycles < 10'000);
      checkBlock(card, kSmallBlock);
    });

const Scenario brokenRtl("RTL with one wrong bit in a constant", [] {
  setenv("XILINX_XRT", (kCardFolder + "/broken").c_str(), 1);
  expectUnopenable(Step::kSelfTest, "wrong word");
  expectProblems(kOurs, "self-test");
});

const Scenario secondCard("a second card is refused, and the first carries on", [] {
  Card& card = Card::open(kOurs);
  expectFailure(Step::kCard, "already uses card 0", [] { Card::open({kOurs.xclbin, 1}); });
  CHECK(&Card::open({kCardFolder + "/./thundering.xclbin"}) == &card);
  checkBlock(card, kSmallBlock);
});

const Scenario cancelledOpen("an open that is cancelled can be taken up again", [] {
  const std::atomic<bool> cancel = true;
  CHECK(throws<Cancelled>([&] { Card::open(kOurs, {&cancel}); }));
  checkBlock(Card::open(kOurs), kSmallBlock);
  CHECK(cardStatistics().loads == 1);
});

const Scenario hungLoad("programming that never ends", [] {
  injectFault("load-hangs");
  expectFailure(Step::kCard, "did not answer within 200 ms",
                [] { Card::open(kOurs, {.openTimeout = 200ms}); });
});

const Scenario cancelledHang("a wait for a hung run can be cancelled", [] {
  injectFault("run-hangs", kOpeningRuns + 1);
  Card& card = Card::open(kOurs);
  std::atomic<bool> cancel = false;
  const std::jthread canceller([&] {
    std::this_thread::sleep_for(50ms);
    cancel = true;
  });
  CHECK(throws<Cancelled>([&] { checkBlock(card, kSmallBlock, {&cancel}); }));
  expectProblems(kOurs, "");
});

const Scenario wrongMidJob("a card that goes wrong mid-job gives no wrong word", [] {
  injectFault("wrong-output", kOpeningRuns + 2);
  Card& card = Card::open(kOurs);
  const Block block{kKey42, 0, 16, 0, kRowsPerRun + 100};
  uint64_t rows = 0;
  const std::string message = expectFailure(Step::kRun, "wrong word", [&] {
    card.generate(block, [&](const Tile& tile) {
      checkTile(block, tile);
      rows += tile.words;
    });
  });
  CHECK(rows > 0 && Card::usage().words == 16 * rows);
  CHECK(message.find("at position " + std::to_string(rows) + " of stream 0") != message.npos);
});

const Scenario cutShort("a transfer that is cut short gives no wrong word", [] {
  injectFault("transfer-cut-short", kOpeningRuns + 1);
  Card& card = Card::open(kOurs);
  expectFailure(Step::kRun, "wrong word at position 999 of stream 0", [&] {
    card.generate({kKey42, 0, 16, 0, 1000}, [](const Tile&) { CHECK(false); });
  });
});

struct OpeningFault {
  const char* fault;
  uint64_t fromRun;
  Step step;
  const char* text;
};

constexpr OpeningFault kOpeningFaults[] = {
    {"no-card", 0, Step::kCard, "no card at index 0"},
    {"load-refused", 0, Step::kCard, "xbmgmt program --shell"},
    {"left-hung", 0, Step::kCard, "xbutil reset"},
    {"busy", 0, Step::kCard, "no other program holds the card"},
    {"no-memory", 0, Step::kCard, "no memory"},
    {"wrong-id", 0, Step::kXclbin, "does not answer as ours"},
    {"wrong-version", 0, Step::kXclbin, "this package needs version"},
    {"run-fails", 0, Step::kSelfTest, "state 5"},
    {"wrong-output", 3, Step::kSelfTest, "wrong word"},
    {"wrong-output", 5, Step::kSelfTest, "wrong count"},
    {"wrong-output", 7, Step::kSelfTest, "wrong count"},
    {"wrong-output", 9, Step::kSelfTest, "wrong sum, on"},
    {"wrong-output", 12, Step::kSelfTest, "wrong sum of large payoffs"},
    {"wrong-output", 13, Step::kSelfTest, "wrong word"},
    {"wrong-output", kOpeningRuns, Step::kSelfTest, "wrong normal"},
    {"56-bit-sum", 0, Step::kSelfTest, "wrong sum of large payoffs"},
    {"96-bit-squares", 0, Step::kSelfTest, "wrong sum of large payoffs"},
};

constexpr std::pair<const char*, const char*> kRunFaults[] = {
    {"start-fails", "could not start"},
    {"run-fails", "state 5"},
    {"run-hangs", "did not end within 200 ms"},
    {"run-skipped", "without writing its status"},
    {"bus-error", "memory answered with an error"},
    {"transfer-fails", "transfer from the card failed"},
    {"transfer-hangs", "did not end within 200 ms"},
    {"wrong-output", "wrong word"},
};

void failInRun(const std::string& fault, const std::string& text) {
  injectFault(fault, kOpeningRuns + 2);
  Card& card = Card::open(kOurs);
  checkBlock(card, kSmallBlock);

  const Wait wait = fault.ends_with("hangs") ? Wait{.runTimeout = 200ms} : Wait{};
  const auto job = [&] {
    card.generate(
        kSmallBlock, [](const Tile&) { CHECK(false); }, wait);
  };
  const std::string reason = expectFailure(Step::kRun, text, job);
  expectFailure(Step::kRun, reason, job);
  expectFailure(Step::kRun, reason, [&] { card.countPiHits(kSmallBlock); });
  expectFailure(Step::kRun, reason, [] { Card::open(kOurs); });
  expectProblems(kOurs, "run");
}

const bool faultsRegistered = [] {
  for (const OpeningFault& row : kOpeningFaults) {
    Scenario(std::string("on opening: ") + row.fault + "@" + std::to_string(row.fromRun), [&row] {
      injectFault(row.fault, row.fromRun);
      expectUnopenable(row.step, row.text);
    });
  }
  for (const auto& row : kRunFaults) {
    Scenario(std::string("in a job: ") + row.first, [&row] { failInRun(row.first, row.second); });
  }
  return true;
}();

}  // namespace
}  // namespace thundering::test
