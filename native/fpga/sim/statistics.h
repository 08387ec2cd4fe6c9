// What the simulated card has seen. Tests find the function with dlsym, while the card is idle.
#pragma once

#include <cstdint>

namespace thundering::sim {

struct Statistics {
  uint64_t opens;
  uint64_t loads;
  uint64_t runs;
  uint64_t runsOn[16];           // By compute unit.
  uint64_t cycles;               // Of the one clock, while any compute unit had work.
  uint64_t bytesReadDuringRuns;  // Transferred to the host while the kernel had work.
};

}  // namespace thundering::sim

extern "C" thundering::sim::Statistics thunderingSimulatedCardStatistics();
