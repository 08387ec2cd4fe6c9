// The FPGA card: the driver's whole public surface.
//
// A process has one card, which stays open until exit. Any thread may call anything here, at any
// time; jobs from several threads take turns run by run, and each is spread over all the compute
// units. Calls block, and throw CardError, Cancelled, or std::invalid_argument for a block outside
// the stated limits. The driver's threads live until exit, so link a library that holds it with
// -z nodelete.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/key.h"
#include "fpga/contract/option_encoding.h"

namespace thundering::fpga {

enum class Step { kXrt, kCard, kXclbin, kSelfTest, kRun };

// what() says what went wrong and what to do about it.
class CardError : public std::runtime_error {
 public:
  CardError(Step step, const std::string& message) : runtime_error(message), step_(step) {}

  Step step() const { return step_; }
  // "xrt", "card", "xclbin", "self-test" or "run".
  const char* stepName() const;

 private:
  Step step_;
};

// Thrown once Wait::cancel is set. The card stays usable.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : runtime_error("The FPGA job was cancelled.") {}
};

struct CardOptions {
  std::string xclbin;
  unsigned device = 0;

  bool operator==(const CardOptions&) const = default;
};

// How long a call may block.
struct Wait {
  // Polled every 5 ms, and between tiles.
  const std::atomic<bool>* cancel = nullptr;
  // A card that spends this long on one run has failed. A run is a few milliseconds' work.
  std::chrono::milliseconds runTimeout{30'000};
  // For finding and programming the card.
  std::chrono::milliseconds openTimeout{120'000};
};

// Which words a job wants, as `Block` in lib/backends/engine/sums.ts. The core's WordBlock also
// says where they go. It may be empty, and must not pass the last stream or the last position.
struct Block {
  Key key;
  uint64_t firstStream;
  uint64_t streams;
  uint64_t position;
  uint64_t words;  // From each stream.
};

// Part of a block: at(w, s) is word wordOffset + w of its stream streamOffset + s. The streams lie
// in groups of kLanes, one group after another, and a group has a row for each word.
// wordOffset is always even, and so is `words` if the block's is.
struct Tile {
  uint64_t streamOffset;
  uint32_t streams;
  uint64_t wordOffset;
  uint32_t words;
  const uint32_t* data;

  const uint32_t& at(size_t word, size_t stream) const {
    return data[(stream / kernel::kLanes * words + word) * kernel::kLanes +
                stream % kernel::kLanes];
  }
};

using TileSink = std::function<void(const Tile&)>;

// The stream mode's float32 normals, which take a word each. They must pass kernel::canScale.
struct Normal {
  float mean;
  float sd;
};

// 2 MiB, which a cache still holds when it is copied out.
inline constexpr uint32_t kMaxSegmentWords = 1 << 19;

// Finished values of one stream of a block, in order: words, or the bits of normals.
struct Segment {
  uint64_t streamOffset;
  uint64_t wordOffset;
  uint32_t words;
  const uint32_t* data;
};

using SegmentSink = std::function<void(const Segment&)>;

// A segment that waits in the driver's buffers, for a thread that copies it out later. It holds up
// no job: when one needs the buffer, the segment moves to the heap. For one thread at a time.
class HeldSegment {
 public:
  virtual ~HeldSegment() = default;

  virtual void copy(size_t firstByte, std::span<std::byte> out) = 0;
};

// Exact, so the sums of several blocks may be added. kernel::decodeSums turns them into money.
struct RawSums {
  kernel::Sum128 sum;
  kernel::Sum128 sumOfSquares;

  void operator+=(const RawSums& part) {
    sum += part.sum;
    sumOfSquares += part.sumOfSquares;
  }

  bool operator==(const RawSums&) const = default;
};

struct CardInfo {
  CardOptions options;
  std::string platform;  // As the xclbin names it: "simulated" for the simulated card.
  unsigned computeUnits;
  unsigned mhz;      // 0 if the xclbin names no clock.
  unsigned piUnits;  // Of each compute unit; 0 if the kernel was built without them.
  unsigned optionUnits;
  bool hasStreamMode;
};

// What runs have done, as their statuses report it.
struct Usage {
  uint64_t words = 0;
  uint64_t cycles = 0;  // Summed over the compute units.
  uint64_t runs = 0;

  static Usage of(const kernel::Status& run) { return {run.words, run.cycles, 1}; }

  void operator+=(const Usage& part) {
    words += part.words;
    cycles += part.cycles;
    runs += part.runs;
  }
};

class RunQueue;
class SelfTest;

class Card {
 public:
  // What stands in the way of using this card, most basic first; empty if nothing is known to.
  // Quick, since it neither programs the card nor reads the bitstream. Throws nothing.
  static std::vector<CardError> probe(const CardOptions& options);

  // Checks the xclbin, programs the card and tests it, unless that has been done. A failure before
  // the card is programmed may be retried. After that, another xclbin or device is refused, and a
  // failure is for good: every later call throws it.
  static Card& open(const CardOptions& options, const Wait& wait = {});

  // In this process, for every kind of job, leaving out the driver's own checks.
  static Usage usage();

  const CardInfo& info() const { return info_; }

  // Gives each word of the block to `sink` once, on the calling thread, while the card works ahead.
  // A tile lasts until `sink` returns. `sink` may throw, but must not wait for another job.
  void generate(const Block& block, const TileSink& sink, const Wait& wait = {});

  // The same in the stream mode, stream after stream. It gives normals if `normal` is set.
  void generateStreams(const Block& block, std::optional<Normal> normal, const SegmentSink& sink,
                       const Wait& wait = {});

  // For a block that is one segment: one stream, and from 1 to kMaxSegmentWords words.
  std::unique_ptr<HeldSegment> generateAndHold(const Block& block, std::optional<Normal> normal,
                                               const Wait& wait = {});

  // Each two words of a stream are a draw, so `block.words` is even. Fewer than 2^64 words in all.
  uint64_t countPiHits(const Block& block, const Wait& wait = {});

  // Each word is a path; at most 2^48 in all. The table is from kernel::encodeOption.
  RawSums sumPayoffs(const Block& block, const kernel::PayoffTable& table, const Wait& wait = {});

 private:
  friend class Driver;
  Card(RunQueue& queue, SelfTest& selfTest, CardInfo info)
      : queue_(queue), selfTest_(selfTest), info_(std::move(info)) {}

  RunQueue& queue_;
  SelfTest& selfTest_;
  const CardInfo info_;
};

}  // namespace thundering::fpga
