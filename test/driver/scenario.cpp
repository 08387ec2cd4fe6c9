// Usage: driver_scenarios [part of a name]
#include "scenario.h"

#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "core/walker.h"

namespace thundering::test {
namespace {

struct Registered {
  std::string name;
  std::function<void()> body;
  int exitStatus;
};

std::vector<Registered>& registry() {
  static std::vector<Registered> all;
  return all;
}

bool passes(const Registered& scenario) {
  std::FILE* errors = std::tmpfile();
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    dup2(fileno(errors), STDERR_FILENO);
    alarm(300);
    setenv("XILINX_XRT", (kCardFolder + "/sound").c_str(), 1);
    for (const char* name : {"THUNDERING_SIM_FAULT", "THUNDERING_SIM_FAULTY_UNIT",
                             "THUNDERING_XRT_LOG", "XCL_EMULATION_MODE", "EMCONFIG_PATH"}) {
      unsetenv(name);
    }
    scenario.body();
    std::exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  std::rewind(errors);
  std::string text;
  for (int c; (c = std::fgetc(errors)) != EOF;) text += static_cast<char>(c);
  std::fclose(errors);

  const bool ok = WIFEXITED(status) && WEXITSTATUS(status) == scenario.exitStatus && text.empty();
  std::printf("%s %s\n", ok ? "ok    " : "FAILED", scenario.name.c_str());
  if (!ok) std::printf("wait status 0x%x\n%s\n", status, text.c_str());
  return ok;
}

}  // namespace

Scenario::Scenario(std::string name, std::function<void()> body, int exitStatus) {
  registry().push_back({std::move(name), std::move(body), exitStatus});
}

void check(bool passed, const std::string& what, const char* file, int line) {
  if (passed) return;
  std::fprintf(stderr, "%s:%d: %s\n", file, line, what.c_str());
  _exit(1);
}

void injectFault(const std::string& fault, uint64_t fromRun, unsigned computeUnit) {
  setenv("THUNDERING_SIM_FAULTY_UNIT", std::to_string(computeUnit).c_str(), 1);
  setenv("THUNDERING_SIM_FAULT", (fault + "@" + std::to_string(fromRun)).c_str(), 1);
}

sim::Statistics cardStatistics() {
  void* function = dlsym(RTLD_DEFAULT, "thunderingSimulatedCardStatistics");
  CHECK(function != nullptr);
  return reinterpret_cast<decltype(&thunderingSimulatedCardStatistics)>(function)();
}

void checkTile(const Block& block, const Tile& tile) {
  CHECK(tile.streams > 0 && tile.streamOffset + tile.streams <= block.streams);
  CHECK(tile.words > 0 && tile.wordOffset + tile.words <= block.words);
  CHECK(tile.wordOffset % 2 == 0 && (block.words % 2 == 1 || tile.words % 2 == 0));
  uint64_t wrongWords = 0;
  for (uint32_t s = 0; s < tile.streams; ++s) {
    Walker walker = Walker::at(block.key, block.firstStream + tile.streamOffset + s,
                               block.position + tile.wordOffset);
    for (size_t w = 0; w < tile.words; ++w) {
      wrongWords += tile.at(w, s) != walker.next();
    }
  }
  CHECK(wrongWords == 0);
}

void checkBlock(Card& card, const Block& block, const Wait& wait) {
  std::vector<uint64_t> given(block.streams);
  const auto sink = [&](const Tile& tile) {
    checkTile(block, tile);
    for (uint32_t s = 0; s < tile.streams; ++s) {
      CHECK(given[tile.streamOffset + s] == tile.wordOffset);
      given[tile.streamOffset + s] += tile.words;
    }
  };
  card.generate(block, sink, wait);
  CHECK(std::all_of(given.begin(), given.end(), [&](uint64_t n) { return n == block.words; }));
}

std::string expectFailure(Step step, const std::string& text, const std::function<void()>& action) {
  try {
    action();
  } catch (const CardError& error) {
    const std::string message = error.what();
    check(error.step() == step && message.find(text) != message.npos,
          "expected \"" + text + "\", got " + error.stepName() + ": " + message, __FILE__,
          __LINE__);
    return message;
  }
  check(false, "no failure with \"" + text + "\"", __FILE__, __LINE__);
  return {};
}

}  // namespace thundering::test

int main(int argc, char** argv) {
  int run = 0, failed = 0;
  for (const auto& scenario : thundering::test::registry()) {
    if (argc > 1 && scenario.name.find(argv[1]) == std::string::npos) continue;
    ++run;
    failed += !thundering::test::passes(scenario);
  }
  std::printf("%d of %d scenarios passed\n", run - failed, run);
  return run == 0 || failed > 0;
}
