#include "fpga/sim/fault.h"

#include <bit>
#include <charconv>
#include <cstdlib>
#include <string_view>

namespace thundering::sim {
namespace {

constexpr std::pair<std::string_view, Fault> kNames[] = {
    {"", Fault::kNone},
    {"no-card", Fault::kNoCard},
    {"load-refused", Fault::kLoadRefused},
    {"left-hung", Fault::kLeftHung},
    {"load-hangs", Fault::kLoadHangs},
    {"busy", Fault::kBusy},
    {"no-memory", Fault::kNoMemory},
    {"wrong-id", Fault::kWrongId},
    {"wrong-version", Fault::kWrongVersion},
    {"words-only", Fault::kWordsOnly},
    {"start-fails", Fault::kStartFails},
    {"run-hangs", Fault::kRunHangs},
    {"run-fails", Fault::kRunFails},
    {"run-skipped", Fault::kRunSkipped},
    {"bus-error", Fault::kBusError},
    {"transfer-fails", Fault::kTransferFails},
    {"transfer-hangs", Fault::kTransferHangs},
    {"transfer-cut-short", Fault::kTransferCutShort},
    {"wrong-output", Fault::kWrongOutput},
    {"56-bit-sum", Fault::kSumOf56Bits},
    {"58-bit-sum", Fault::kSumOf58Bits},
    {"96-bit-squares", Fault::kSquaresOf96Bits},
};

struct Setting {
  Fault fault;
  uint64_t firstRun;
  uint64_t onlyUnit;  // From 1, or 0 for all.
};

uint64_t numberIn(std::string_view text, const char* complaint) {
  uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc{} || end != text.end()) misuse(complaint);
  return number;
}

Setting readSetting() {
  const char* variable = std::getenv("THUNDERING_SIM_FAULT");
  const std::string_view text = variable ? variable : "";
  const size_t at = text.find('@');
  const uint64_t firstRun =
      at == text.npos ? 0 : numberIn(text.substr(at + 1), "THUNDERING_SIM_FAULT has a bad run");
  const char* unit = std::getenv("THUNDERING_SIM_FAULTY_UNIT");
  const uint64_t onlyUnit =
      unit && *unit ? numberIn(unit, "THUNDERING_SIM_FAULTY_UNIT is not a number") : 0;
  for (const auto& [name, fault] : kNames) {
    if (name == text.substr(0, at)) return {fault, firstRun, onlyUnit};
  }
  misuse("THUNDERING_SIM_FAULT names no fault");
}

}  // namespace

Fault faultIn(uint64_t run, size_t computeUnit) {
  static const Setting setting = readSetting();
  const bool isSpared = setting.onlyUnit != 0 && setting.onlyUnit != computeUnit + 1;
  return run >= setting.firstRun && !isSpared ? setting.fault : Fault::kNone;
}

void corrupt(Fault fault, Beat& beat, bool isStatus) {
  if (!isStatus) {
    if (fault == Fault::kWrongOutput) beat[0] ^= 1;
    return;
  }
  auto status = std::bit_cast<kernel::Status>(beat);
  if (fault == Fault::kWrongId) ++status.id;
  if (fault == Fault::kWrongVersion) ++status.version;
  if (fault == Fault::kWordsOnly) status.capabilities = kernel::kCanWords;
  if (fault == Fault::kWrongOutput) status.sum.low += status.sum.low / 1024 + 1;
  if (fault == Fault::kSumOf56Bits) status.sum = {status.sum.low << 8 >> 8, 0};
  if (fault == Fault::kSumOf58Bits) status.sum = {status.sum.low << 6 >> 6, 0};
  if (fault == Fault::kSquaresOf96Bits) status.sumOfSquares.high &= UINT32_MAX;
  beat = std::bit_cast<Beat>(status);
}

}  // namespace thundering::sim
