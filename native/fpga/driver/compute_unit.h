// XRT's handles for one instance of the kernel, and its buffers, which are in its own bank of the
// card's memory. Only `collect` may be called off the owner thread.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "fpga/contract/kernel_contract.h"
#include "fpga/driver/xrt.h"

namespace thundering::fpga {

struct RunRequest {
  // 2 MiB in, and 16 MiB out for a run on every compute unit: enough to hide the cost of a run, and
  // far below the 4 GB at which XRT's transfers fail. A slot always has room for a segment.
  static constexpr uint32_t kMaxInputWords = 1 << 19;
  static constexpr uint32_t maxRows(size_t computeUnits) {
    return static_cast<uint32_t>(std::max<size_t>(256 / computeUnits, 32) << 10);
  }

  kernel::Mode mode;
  std::vector<uint32_t> input{};
  uint32_t rows = 0;
  uint64_t words = 0;  // What the status must report.
};

struct RunResult {
  kernel::Status status;
  const uint32_t* rows;  // Valid until the slot is started again.
};

// Methods throw CardErrors that give only the bare reason.
class ComputeUnit {
 public:
  // A slot is the buffers of one run. One is running, one is in transfer, one is being read, and
  // one is left for another job.
  static constexpr size_t kSlots = 4;

  // Takes over the handle of the kernel, opened on this instance alone.
  ComputeUnit(const Xrt& xrt, Xrt::Handle kernel) : xrt_(xrt), kernel_(kernel) {}

  void allocate(Xrt::Handle device, uint32_t maxRows);

  void start(size_t slot, const RunRequest& request, uint16_t tag);
  // With 0 milliseconds it polls.
  bool endsWithin(size_t slot, unsigned milliseconds);
  RunResult collect(size_t slot, const RunRequest& request);

  // In this order, since closing is what stops a kernel that is still writing to the buffers.
  void close();
  void freeBuffers();

 private:
  struct Buffer {
    Xrt::Handle handle = nullptr;
    void* data = nullptr;
    size_t bytes = 0;
  };

  struct Slot {
    Xrt::Handle run = nullptr;
    Buffer input, output, status;
    uint16_t tag = 0;
  };

  void prepare(Slot& slot, Xrt::Handle device, uint32_t maxRows);
  void transfer(const Buffer& buffer, int direction, size_t bytes);

  const Xrt& xrt_;
  Xrt::Handle kernel_;
  std::array<Slot, kSlots> slots_{};
};

}  // namespace thundering::fpga
