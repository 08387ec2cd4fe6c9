// Checks of the card against the CPU. One that finds a difference fails the card and throws.
#pragma once

#include <atomic>
#include <bitset>
#include <optional>

#include "fpga/driver/known_answers.h"
#include "fpga/driver/run_queue.h"

namespace thundering::fpga {

using ComputeUnitSet = std::bitset<kMaxComputeUnits>;

// Any thread may use one that has been constructed.
class SelfTest {
 public:
  // Reads each compute unit's identity and capabilities, and tests all of its units.
  SelfTest(RunQueue& queue, bool isEmulated, const Wait& wait);

  // Of each compute unit; 0 for a mode that the kernel lacks.
  uint32_t piUnits() const { return piUnits_; }
  uint32_t optionUnits() const { return optionUnits_; }
  bool hasStreamMode() const { return hasStreamMode_; }

  // For the end of a job that reduces on chip, whose longest run made `mostWords`. A compute unit
  // that went wrong during the job is still wrong now.
  void repeat(kernel::Mode mode, ComputeUnitSet used, uint64_t mostWords, const Wait& wait);

 private:
  void runOn(ComputeUnitSet which, const RunRequest& request, const Wait& wait, auto check);
  void identify(const Wait& wait);
  void checkWords(const Wait& wait);
  void checkStream(std::optional<Normal> normal, const Wait& wait);
  void checkSums(ComputeUnitSet which, const KnownSums& known, const Wait& wait);
  void checkHighBits(uint32_t steps, const Wait& wait);

  RunQueue& queue_;
  const ComputeUnitSet all_;
  uint32_t piUnits_ = 0;
  uint32_t optionUnits_ = 0;
  bool hasStreamMode_ = false;
  std::optional<KnownSums> hits_;
  std::optional<KnownSums> payoffs_;
  // The option sums have been shown to be wide enough for a run of this many steps.
  std::atomic<uint32_t> provenSteps_ = 0;
};

}  // namespace thundering::fpga
