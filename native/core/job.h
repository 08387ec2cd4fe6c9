#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>

#include "core/key.h"
#include "core/sampler.h"

namespace thundering {

// lib/backends/engine/request.ts numbers them alike.
enum class Status : int32_t { ok = 0, badRequest = -1, endOfStream = -2, stopped = -3 };

struct FillResult {
  Status status;
  uint64_t words;  // used of each stream

  // As JavaScript gets it: the words, or a negative status.
  double toNumber() const {
    return status == Status::ok ? static_cast<double>(words) : static_cast<int32_t>(status);
  }
};

// Set from another thread to end a job early.
using StopFlag = std::atomic<bool>;

// Whether `count` ids or positions from `first` on would pass 2^64 - 1.
constexpr bool runsPastEnd(uint64_t first, uint64_t count) {
  return count != 0 && count - 1 > ~first;
}

// A checked fill: `steps` values of each of `streams` streams.
struct Job {
  Key key;
  uint64_t firstStream;
  size_t streams;
  uint64_t position;
  size_t steps;
  bool isPlanar;
  bool isBank;
  bool skipsBookmarks;
  size_t stride;  // in values: between streams if planar, else between steps
  Sampler sampler;
  size_t entry;  // of the first value, in each array of parameters
  std::byte* out;

  // Arrays of 8- and 16-bit elements with no distribution take several elements from a word.
  bool isBytes() const { return sampler.lawId == LawId::byType && sizeOf(sampler.element) < 4; }

  // The words used of each stream, or 0 if that depends on the draws.
  uint64_t fixedWords() const {
    const uint64_t values = steps;
    return isBytes() ? (values * sizeOf(sampler.element) + 3) / 4 : values * sampler.wordsPerValue;
  }

  // The array parameters' entries for the values from step `run` on, or stream `run` if planar.
  Entries entriesFrom(size_t run) const {
    if (!isBank) return {0, sampler.dimension, entry, 1};
    return isPlanar ? Entries{entry, streams, run, steps} : Entries{entry, streams, 0, 1};
  }

  // A rectangle of the job, whose position is right only if it is fixed-width. For bytes,
  // `firstStep` must start a word.
  Job part(size_t streamOffset, size_t streamCount, size_t firstStep, size_t stepCount) const {
    Job result = *this;
    result.steps = firstStep;
    result.firstStream += streamOffset;
    result.streams = streamCount;
    result.position += result.fixedWords();
    result.steps = stepCount;
    if (sampler.arrayMask != 0) {
      result.entry = isBank ? entry + streamOffset : (entry + firstStep) % sampler.dimension;
    }
    const size_t index =
        isPlanar ? streamOffset * stride + firstStep : firstStep * stride + streamOffset;
    result.out += index * sizeOf(sampler.element);
    return result;
  }
};

}  // namespace thundering
