// A process has one card and failure is for good, so each scenario gets a process of its own.
// It passes if that process ends with its expected status, in time, with nothing on stderr.
#pragma once

#include <functional>
#include <string>

#include "fpga/driver/card.h"
#include "fpga/sim/statistics.h"

#define CHECK(...) ::thundering::test::check((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

namespace thundering::test {

using namespace fpga;
using namespace std::chrono_literals;

// Registers itself. The sound simulated card is there unless the body changes the environment.
struct Scenario {
  Scenario(std::string name, std::function<void()> body, int exitStatus = 0);
};

void check(bool passed, const std::string& what, const char* file, int line);

// SHA-256 of "42".
inline constexpr Key kKey42{
    0x8d8e560ab45c4773, 0x7e1310d1ce45a0a8, {0x0a899f15, 0x3b88dac4, 0x65dc176b, 0x49803a1b}};

inline const std::string kCardFolder = CARD_FOLDER;
inline const CardOptions kOurs{kCardFolder + "/thundering.xclbin"};  // With two compute units.

inline CardOptions withComputeUnits(unsigned count) {
  return count == 2 ? kOurs
                    : CardOptions{kCardFolder + "/thundering-" + std::to_string(count) + ".xclbin"};
}

inline constexpr uint64_t kOpeningRunsEach = 8;
inline constexpr uint64_t kOpeningRuns = 2 * kOpeningRunsEach;
inline constexpr uint64_t kRowsPerRun = 1 << 17;
inline constexpr uint64_t kIdBoundary = uint64_t{1} << 32;
inline constexpr Block kSmallBlock{kKey42, 0, 17, 0, 10};
inline constexpr Block kEndlessBlock{kKey42, 0, 16, 0, uint64_t{1} << 40};

// Compute units count from 1 here, and 0 is all of them.
void injectFault(const std::string& fault, uint64_t fromRun = 0, unsigned computeUnit = 0);
sim::Statistics cardStatistics();

// Generates the block, and checks that the tiles give each word once and as the reference does.
void checkBlock(Card& card, const Block& block, const Wait& wait = {});
void checkTile(const Block& block, const Tile& tile);

// Returns the message, which must hold `text`.
std::string expectFailure(Step step, const std::string& text, const std::function<void()>& action);

template <typename Exception>
bool throws(const std::function<void()>& action) {
  try {
    action();
  } catch (const Exception&) {
    return true;
  }
  return false;
}

}  // namespace thundering::test
