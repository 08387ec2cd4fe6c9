#include "fpga/driver/compute_unit.h"

#include <algorithm>
#include <cstring>

#include "fpga/driver/card.h"
#include "fpga/driver/platform.h"

namespace thundering::fpga {
namespace {

// XRT hands a buffer's size to aligned_alloc, and strict allocators take only whole pages.
constexpr size_t kPageBytes = 1 << 16;
static_assert(RunRequest::maxRows(3) * kernel::kBeatBytes % kPageBytes == 0);

[[noreturn]] void runFailed(const std::string& reason) { throw CardError(Step::kRun, reason); }

void checkIdentity(const kernel::Status& status) {
  if (status.id != kernel::kId) {
    throw CardError(Step::kXclbin, "its kernel has our name but does not answer as ours");
  }
  if (status.version != kernel::kVersion) {
    throw CardError(Step::kXclbin, "its kernel is version " + std::to_string(status.version) +
                                       " and this package needs version " +
                                       std::to_string(kernel::kVersion));
  }
}

void checkStatus(const kernel::Status& status, const RunRequest& request, uint16_t tag) {
  if (status.tag != tag) runFailed("a run ended without writing its status");
  if (status.errors & (kernel::kReadFailed | kernel::kWriteFailed)) {
    runFailed("the card's memory answered with an error");
  }
  if (status.errors != 0) {
    runFailed("the kernel refused a run, with error bits " + std::to_string(status.errors));
  }
  if (status.words != request.words) {
    runFailed("a run made " + std::to_string(status.words) + " words in place of " +
              std::to_string(request.words));
  }
}

}  // namespace

void ComputeUnit::allocate(Xrt::Handle device, uint32_t maxRows) {
  for (Slot& slot : slots_) prepare(slot, device, maxRows);
}

void ComputeUnit::prepare(Slot& slot, Xrt::Handle device, uint32_t maxRows) {
  slot.run = call(xrt_.runOpen, kernel_);
  if (!slot.run) runFailed("XRT cannot create a run. Reset the card with `xbutil reset`");

  const auto attach = [&](Buffer& buffer, int argument, size_t bytes) {
    const CardError mismatch(Step::kXclbin,
                             "the kernel's arguments are not those of this version of the package. "
                             "Build the xclbin again");
    const int group = call(xrt_.kernelArgGroupId, kernel_, argument);
    if (group < 0) throw mismatch;
    buffer.handle = call(xrt_.bufferAlloc, device, bytes, 0u, static_cast<uint32_t>(group));
    if (buffer.handle) buffer.data = call(xrt_.bufferMap, buffer.handle);
    if (!buffer.data) runFailed("there is no memory for its buffers. Stop other programs on it");
    // XRT's Linux driver holds on to these very pages. After a fork, which is how Node starts any
    // child process, our next write could move us to a copy that the card never sees.
    buffer.bytes = bytes;
    setInherited(buffer.data, bytes, false);
    if (call(xrt_.runSetArg, slot.run, argument, buffer.handle) != 0) throw mismatch;
  };
  attach(slot.input, kernel::kInputArgument, RunRequest::kMaxInputWords * sizeof(uint32_t));
  attach(slot.output, kernel::kOutputArgument, maxRows * kernel::kBeatBytes);
  attach(slot.status, kernel::kStatusArgument, kPageBytes);

  // Reading memory that nothing has written can raise an ECC error, and a kernel may write nothing.
  std::memset(slot.status.data, 0, sizeof(kernel::Status));
  transfer(slot.status, Xrt::kToDevice, sizeof(kernel::Status));
}

void ComputeUnit::transfer(const Buffer& buffer, int direction, size_t bytes) {
  if (bytes > 0 && call(xrt_.bufferSync, buffer.handle, direction, bytes, size_t{0}) != 0) {
    runFailed(direction == Xrt::kToDevice ? "a transfer to the card failed"
                                          : "a transfer from the card failed");
  }
}

void ComputeUnit::start(size_t index, const RunRequest& request, uint16_t tag) {
  Slot& slot = slots_[index];
  const size_t bytes = request.input.size() * sizeof(uint32_t);
  const size_t padding = (0 - bytes) % kernel::kBeatBytes;
  if (bytes > 0) std::memcpy(slot.input.data, request.input.data(), bytes);
  std::memset(static_cast<char*>(slot.input.data) + bytes, 0, padding);
  transfer(slot.input, Xrt::kToDevice, bytes + padding);

  slot.tag = tag;
  // xrtRunSetArg is variadic, so the value must have exactly the type that kernel.xml gives it.
  const auto set = [&](int argument, uint32_t value) {
    return call(xrt_.runSetArg, slot.run, argument, value) == 0;
  };
  const bool started = set(kernel::kModeArgument, static_cast<uint32_t>(request.mode)) &&
                       set(kernel::kTagArgument, slot.tag) &&
                       set(kernel::kInputWordsArgument, static_cast<uint32_t>(bytes / 4)) &&
                       set(kernel::kOutputRowsArgument, request.rows) &&
                       call(xrt_.runStart, slot.run) == 0;
  if (!started) runFailed("XRT could not start a run");
}

bool ComputeUnit::endsWithin(size_t index, unsigned milliseconds) {
  const Xrt::Handle run = slots_[index].run;
  if (milliseconds == 0 && call(xrt_.runState, run) < Xrt::kCompleted) return false;
  // Never 0, which XRT takes to mean for ever.
  const int state = call(xrt_.runWaitFor, run, std::max(milliseconds, 1u));
  if (state == Xrt::kStillRunning) return false;
  if (state != Xrt::kCompleted) runFailed("XRT ended a run in state " + std::to_string(state));
  return true;
}

RunResult ComputeUnit::collect(size_t index, const RunRequest& request) {
  const Slot& slot = slots_[index];
  RunResult result{{}, static_cast<const uint32_t*>(slot.output.data)};
  transfer(slot.status, Xrt::kFromDevice, sizeof result.status);
  std::memcpy(&result.status, slot.status.data, sizeof result.status);
  if (request.mode == kernel::Mode::kIdentify) checkIdentity(result.status);
  // Only a good status shows that the rows were written, and so are safe to read.
  checkStatus(result.status, request, slot.tag);
  transfer(slot.output, Xrt::kFromDevice, request.rows * kernel::kBeatBytes);
  return result;
}

void ComputeUnit::close() {
  for (Slot& slot : slots_) {
    if (slot.run) call(xrt_.runClose, slot.run);
  }
  call(xrt_.kernelClose, kernel_);
}

void ComputeUnit::freeBuffers() {
  for (Slot& slot : slots_) {
    for (const Buffer& buffer : {slot.input, slot.output, slot.status}) {
      // The pages go back to malloc.
      if (buffer.data) setInherited(buffer.data, buffer.bytes, true);
      if (buffer.handle) call(xrt_.bufferFree, buffer.handle);
    }
  }
}

}  // namespace thundering::fpga
