// JavaScript writes a request, calls `fill`, and copies the values out of the staging area.
#include "core/fill.h"
#include "core/pairs.h"
#include "core/request.h"
#include "core/single.h"
#include "module.h"

namespace thundering {
namespace {

Request request;
alignas(64) std::byte staging[1 << 18];

double fillChecked(const Request& asked, std::span<std::byte> tableBytes,
                   std::span<std::byte> out) {
  const std::span table(reinterpret_cast<const uint32_t*>(tableBytes.data()),
                        tableBytes.size() / 4);
  Workspace& workspace = moduleWorkspace();
  Job job;
  const Status status = makeJob(asked, workspace.kernels, table, out, job);
  if (status != Status::ok) return FillResult{status, 0}.toNumber();
  return fill(workspace, job, StopFlag{false}).toNumber();
}

}  // namespace

THUNDERING_EXPORT("requestAddress") Request* requestAddress() { return &request; }
THUNDERING_EXPORT("stagingAddress") std::byte* stagingAddress() { return staging; }
THUNDERING_EXPORT("stagingBytes") size_t stagingBytes() { return sizeof staging; }

THUNDERING_EXPORT("fill") double fillStaging(uintptr_t tableAddress, size_t tableBytes) {
  return fillChecked(request, lentMemory(tableAddress, tableBytes), staging);
}

// For Web Workers, which make more than the staging area holds for each message.
THUNDERING_EXPORT("fillLent")
double fillLent(uintptr_t requestAddress, size_t requestBytes, uintptr_t outAddress,
                size_t outBytes, uintptr_t tableAddress, size_t tableBytes) {
  const std::span<std::byte> bytes = lentMemory(requestAddress, requestBytes);
  if (bytes.size() != sizeof(Request)) return FillResult{Status::badRequest, 0}.toNumber();
  return fillChecked(*reinterpret_cast<const Request*>(bytes.data()),
                     lentMemory(tableAddress, tableBytes), lentMemory(outAddress, outBytes));
}

// Reads pairs from the second half of the staging area, and writes their values to the first.
THUNDERING_EXPORT("mapPairs")
void mapStaging(LawId lawId, double parameter, uint32_t strideBytes, uint32_t count) {
  constexpr size_t kHalf = sizeof staging / 2;
  mapPairs(moduleWorkspace().kernels, lawId, parameter, {staging + kHalf, kHalf}, strideBytes,
           count, {staging, kHalf});
}

// Gives an index into the module's table of functions, or 0.
THUNDERING_EXPORT("singleDrawOf") uintptr_t singleDrawIndex(LawId lawId, uint32_t isFixedWidth) {
  return reinterpret_cast<uintptr_t>(singleDrawOf(lawId, isFixedWidth != 0));
}

}  // namespace thundering
