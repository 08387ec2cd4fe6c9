// What the host and the kernel agree on. vitis/kernel.xml and rtl/ hold the other side.
//
// A run reads a list of groups from the input buffer. A group is some neighbouring streams and a
// run of positions: a GroupHeader, then one Decorrelator a stream, as decorrelatorAt() gives it
// for the first position. Groups are packed with no gaps and are independent of each other, so
// one run can cover many streams, both sides of a multiple of 2^32 in ids, and ragged ends.
// Nothing carries over from one run to the next. Every run ends by writing a Status. An xclbin may
// hold several instances of the kernel, its compute units, which share nothing.
//
// The top module is thundering_kernel (Verilated: class Vthundering_kernel). Its ports:
//   ap_clk, ap_rst_n (synchronous), interrupt (which Verilator renames __SYM__interrupt)
//   s_axi_control_{awvalid awready awaddr wvalid wready wdata wstrb bvalid bready bresp
//                  arvalid arready araddr rvalid rready rdata rresp}   12-bit address, 32-bit data
//   m_axi_gmem_{awvalid awready awaddr awlen awsize awburst awcache wvalid wready wdata wstrb wlast
//               bvalid bready bresp arvalid arready araddr arlen arsize arburst arcache
//               rvalid rready rdata rlast rresp}                       64-bit address, 512-bit data
// The master has no ids, and may have several bursts in flight. Its write data may come before
// their address. No output depends on an input within a cycle.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "core/decorrelator.h"
#include "core/root.h"

namespace thundering::kernel {

inline constexpr char kName[] = "thundering_kernel";
inline constexpr uint32_t kId = 0x4E554854;  // "THUN" in memory
// Changes when a host of an earlier release would misread the kernel. A new mode does not change
// it, since a capability bit announces each mode.
inline constexpr uint16_t kVersion = 1;

// Indices for xrtRunSetArg. The scalars are all uint32_t.
enum Argument : int {
  kModeArgument,
  kTagArgument,         // Its low 16 bits come back in the status, to expose a stale one.
  kInputWordsArgument,  // The input's length in 32-bit words, without padding.
  kOutputRowsArgument,  // The sum of the groups' steps in a mode that writes rows, or else 0.
  kInputArgument,
  kOutputArgument,  // Touched only in a mode that writes rows, and never past those declared.
  kStatusArgument,
};

// Byte offsets on s_axi_control. Addresses take two registers, low half first.
enum Register : uint32_t {
  kControlRegister = 0x00,
  kGlobalInterruptEnableRegister = 0x04,
  kInterruptEnableRegister = 0x08,
  kInterruptStatusRegister = 0x0C,
  kModeRegister = 0x10,
  kTagRegister = 0x14,
  kInputWordsRegister = 0x18,
  kOutputRowsRegister = 0x1C,
  kInputRegister = 0x20,
  kOutputRegister = 0x28,
  kStatusRegister = 0x30,
};

enum ControlBit : uint32_t { kStart = 1, kDone = 2, kIdle = 4, kReady = 8 };

enum class Mode : uint32_t {
  // Writes the status and nothing else. The input's length must be 0.
  kIdentify,
  // Groups of up to kLanes streams. Each step writes one row of kLanes words, stream by stream,
  // with zeros in the lanes that the group leaves unused. Rows and groups follow with no gaps.
  kWords,
  // Groups of up to Status::piUnits streams, with even steps. Each two words of a stream are a
  // draw, and Status::sum counts the hits.
  kPi,
  // kPayoffTableWords words from option_encoding.h, then groups of up to Status::optionUnits
  // streams. Each word is a path. Status::sum and Status::sumOfSquares total the payoffs.
  kOption,
  // A StreamInput. Each step writes one row: the next kLanes words of the one stream, in order.
  kStreamWords,
  // The same, but each word becomes the core's float32 normal, times sd, plus mean.
  kStreamNormals,
};

// kCanStream stands for both Mode::kStreamWords and Mode::kStreamNormals.
enum Capability : uint16_t { kCanWords = 1, kCanPi = 2, kCanOption = 4, kCanStream = 8 };

// A run with any error still ends, but its words and sums mean nothing.
enum Error : uint16_t {
  kBadMode = 1,         // Unknown, or not built in.
  kMisaligned = 2,      // The input or output. A misaligned status is not written at all.
  kBadGroup = 4,        // No streams or too many, no steps, or odd steps in Mode::kPi.
  kTruncatedInput = 8,  // It ends inside a group, the table or a StreamInput.
  kWrongRowCount = 16,  // The groups make more or fewer rows than declared.
  kReadFailed = 32,     // The memory answered with an error.
  kWriteFailed = 64,
  kBadScale = 128,  // In Mode::kStreamNormals, a mean and sd that fail canScale().
};

inline constexpr uint32_t kLanes = 16;

// A beat of the memory port, and so a row, the status, and the alignment of all three buffers.
// The kernel reads whole beats: pad the input to one, and sync the padding too.
inline constexpr size_t kBeatBytes = 64;

inline constexpr uint32_t kPayoffTableWords = 2048;

// Steps, input words and output rows are limited only by their 32 bits. The sums are exact for
// this many words in a run, which takes the largest build minutes.
inline constexpr uint64_t kMaxWordsPerRun = uint64_t{1} << 48;

// The root unit keeps this many states in flight, each on the advance-6 recurrence.
inline constexpr int kRootsInFlight = 6;

// A leaf is itself an LCG, so the kernel's root is the leaf of the group's first stream.
struct GroupHeader {
  uint32_t streams;
  uint32_t steps;                  // Words from each stream.
  uint64_t increment;              // Of the advance-6 recurrence.
  uint64_t roots[kRootsInFlight];  // At the six positions before the first, oldest first.
};

// The input of the two stream modes. Its group has one stream, and a step for each row. The header
// holds roots, not leaves, at every kLanes-th position, with the increment of kLanes * 6 steps.
struct StreamInput {
  uint64_t offset;
  float mean;  // Mode::kStreamWords ignores both.
  float sd;
  GroupHeader header;
  Decorrelator decorrelator;
};

// For kInputWordsArgument. The buffer is still padded to whole beats.
inline constexpr uint32_t kStreamInputWords = sizeof(StreamInput) / sizeof(uint32_t);

struct Sum128 {
  uint64_t low;
  uint64_t high;

  constexpr Sum128& operator+=(Sum128 term) {
    low += term.low;
    high += term.high + (low < term.low);
    return *this;
  }

  bool operator==(const Sum128&) const = default;
};

struct Status {
  uint32_t id;
  uint16_t version;
  uint16_t capabilities;
  uint16_t piUnits;
  uint16_t optionUnits;
  uint16_t errors;
  uint16_t tag;
  uint64_t cycles;  // From the start until all was written but this status.
  uint64_t words;   // Generated: the sum of streams * steps, or kLanes * rows in a stream mode.
  Sum128 sum;
  Sum128 sumOfSquares;
};

static_assert(sizeof(GroupHeader) == kBeatBytes && sizeof(Status) == kBeatBytes);
static_assert(sizeof(Decorrelator) == 16 && kStreamInputWords == 24);

// How many of `wanted` streams from `first` one group can hold. Offsets step evenly only between
// multiples of 2^32 in ids, so a group never straddles one.
constexpr uint32_t streamsInGroup(uint64_t first, uint64_t wanted, uint32_t units) {
  const uint64_t beforeBoundary = (uint64_t{1} << 32) - (first & 0xFFFFFFFF);
  return static_cast<uint32_t>(std::min({wanted, beforeBoundary, uint64_t{units}}));
}

// `root` is rootAt() the first position, and `offset` is the first stream's leafOffset().
constexpr GroupHeader groupHeader(uint64_t root, uint64_t offset, uint32_t streams,
                                  uint32_t steps) {
  constexpr Lcg kAdvance = kRootStep.repeated(kRootsInFlight);
  GroupHeader header{streams, steps, kAdvance.increment + (1 - kAdvance.multiplier) * offset, {}};
  for (int i = kRootsInFlight - 1; i >= 0; --i) {
    root = kRootStepBack(root);
    header.roots[i] = root + offset;
  }
  return header;
}

// `root` is rootAt() the first position, `offset` is the stream's leafOffset(), and `decorrelator`
// is decorrelatorAt() the first position. Any position will do. `rows` must be at least 1.
constexpr StreamInput streamInput(uint64_t root, uint64_t offset, Decorrelator decorrelator,
                                  uint32_t rows, float mean = 0, float sd = 1) {
  constexpr Lcg kAdvance = kRootStep.repeated(kLanes * kRootsInFlight);
  constexpr Lcg kRowBack = kRootStepBack.repeated(kLanes);
  StreamInput input{offset, mean, sd, {1, rows, kAdvance.increment, {}}, decorrelator};
  for (int i = kRootsInFlight - 1; i >= 0; --i) input.header.roots[i] = root = kRowBack(root);
  return input;
}

// Whether Mode::kStreamNormals takes this mean and sd. The kernel has no subnormal numbers and no
// infinities, and within these limits no product or sum is one.
constexpr bool canScale(float mean, float sd) {
  const auto isModerate = [](float x) { return x >= 0x1p-60f && x < 0x1p60f; };
  return isModerate(sd) && (mean == 0 || isModerate(mean) || isModerate(-mean));
}

// A group's length in the input, in 32-bit words.
constexpr uint32_t groupWords(uint32_t streams) {
  return (sizeof(GroupHeader) + streams * sizeof(Decorrelator)) / sizeof(uint32_t);
}

// The cycles that a group takes if memory never stalls: one an input word, and one a step.
constexpr uint64_t groupCycles(uint32_t streams, uint32_t steps) {
  return uint64_t{groupWords(streams)} + steps;
}

}  // namespace thundering::kernel
