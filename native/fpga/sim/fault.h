// Faults on request: THUNDERING_SIM_FAULT=name, or name@N for "from the Nth run on".
// THUNDERING_SIM_FAULTY_UNIT=N confines one to the Nth compute unit and its bank.
// scripts/fpga/simulated-card.mjs describes each one.
#pragma once

#include <cstdint>

#include "fpga/sim/device_memory.h"

namespace thundering::sim {

enum class Fault {
  kNone,
  kNoCard,
  kLoadRefused,
  kLeftHung,
  kLoadHangs,
  kBusy,
  kNoMemory,
  kWrongId,
  kWrongVersion,
  kWordsOnly,
  kStartFails,
  kRunHangs,
  kRunFails,
  kRunSkipped,
  kBusError,
  kTransferFails,
  kTransferHangs,
  kTransferCutShort,
  kWrongOutput,
  kSumOf56Bits,
  kSumOf58Bits,
  kSquaresOf96Bits,
};

// The card's runs count from 1, and what comes before the first is run 0. Compute units count from
// 0.
Fault faultIn(uint64_t run, size_t computeUnit);

// Changes a beat on its way from the kernel to memory, if the fault is of that kind.
void corrupt(Fault fault, Beat& beat, bool isStatus);

}  // namespace thundering::sim
