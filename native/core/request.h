// What JavaScript asks of the core, as bytes. Nothing in it is trusted until `makeJob` accepts it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/job.h"
#include "core/kernels.h"

namespace thundering {

// lib/backends/engine/request.ts writes this layout, and test/core/layout.test.ts compares the two.
struct Request {
  Key key;
  uint64_t firstStream;
  uint64_t position;
  double start;  // index in the output array of the first value
  double steps;  // values of each stream
  uint32_t streams;
  uint32_t isPlanar;
  Element element;
  LawId lawId;
  uint32_t wordsPerValue;  // what the caller expects of a distribution
  uint32_t arrayMask;
  uint32_t dimension;
  uint32_t entry;           // of the first value, in each array of parameters
  uint32_t isBank;          // whether each stream, and not each value, has the next entry
  uint32_t skipsBookmarks;  // a hint, which changes no value
  Parameters parameters;
};

// Checks a request against the memory it is to fill. `job` is set only if the status is ok.
Status makeJob(const Request& request, const Kernels& kernels, std::span<const uint32_t> table,
               std::span<std::byte> out, Job& job);

}  // namespace thundering
