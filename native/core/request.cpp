#include "core/request.h"

#include <bit>

namespace thundering {
namespace {

bool isCountUpTo(double value, size_t limit) {
  return value >= 0 && value <= static_cast<double>(limit) &&
         value == static_cast<double>(static_cast<uint64_t>(value));
}

bool holdsEntries(const Request& request, std::span<const uint32_t> table) {
  const uint64_t arrays = static_cast<uint64_t>(std::popcount(request.arrayMask));
  return table.size() == 2 * arrays * request.dimension &&
         uint64_t{request.entry} + request.streams <= request.dimension &&
         (request.isBank != 0 || request.streams == 1);
}

}  // namespace

Status makeJob(const Request& request, const Kernels& kernels, std::span<const uint32_t> table,
               std::span<std::byte> out, Job& job) {
  if (!request.key.isValid() || request.element > Element::float64 || request.streams == 0 ||
      runsPastEnd(request.firstStream, request.streams)) {
    return Status::badRequest;
  }
  const size_t valueBytes = sizeOf(request.element), capacity = out.size() / valueBytes;
  if (!isCountUpTo(request.start, capacity)) return Status::badRequest;
  const auto start = static_cast<size_t>(request.start);
  if (!isCountUpTo(request.steps, (capacity - start) / request.streams)) return Status::badRequest;

  Job checked{.key = request.key,
              .firstStream = request.firstStream,
              .streams = request.streams,
              .position = request.position,
              .steps = static_cast<size_t>(request.steps),
              .isPlanar = request.isPlanar != 0 || request.streams == 1,
              .isBank = request.isBank != 0,
              .skipsBookmarks = request.skipsBookmarks != 0,
              .stride = request.streams,
              .sampler = {.lawId = request.lawId,
                          .element = request.element,
                          .wordsPerValue = request.wordsPerValue,
                          .parameters = request.parameters,
                          .table = table,
                          .arrayMask = request.arrayMask,
                          .dimension = request.dimension},
              .entry = request.entry,
              .out = out.data() + start * valueBytes};
  if (checked.isPlanar) checked.stride = checked.steps;
  if (request.arrayMask != 0 && !holdsEntries(request, table)) return Status::badRequest;
  if (!kernels.bind(checked.sampler) || checked.steps % checked.sampler.grain != 0) {
    return Status::badRequest;
  }
  if (checked.streams > 1 && (checked.sampler.draw || checked.isBytes())) return Status::badRequest;
  if (runsPastEnd(checked.position, checked.fixedWords())) return Status::endOfStream;
  job = checked;
  return Status::ok;
}

}  // namespace thundering
