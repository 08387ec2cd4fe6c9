// What JavaScript asks of the core, as bytes. Nothing in it is trusted until `makeJob` accepts it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/job.h"
#include "core/kernels.h"

namespace thundering {

// lib/backends/engine/request.ts writes this layout.
struct Request {
  Key key;
  uint64_t firstStream;
  uint64_t position;
  std::array<double, 3> parameters;
  double start;  // index in the output array of the first value
  double rows;   // values of each stream
  uint32_t streams;
  uint32_t isPlanar;
  Element element;
  Kind kind;
  uint16_t reportsWords;
};

static_assert(sizeof(Request) == 104);

// Checks a request against the memory it is to fill. `job` is set only if the status is ok.
Status makeJob(const Request& request, const Kernels& kernels, std::span<const uint32_t> table,
               std::span<std::byte> out, Job& job);

}  // namespace thundering
