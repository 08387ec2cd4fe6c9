// XRT's handles for the card and its compute units. Only `collect` may be called off the owner
// thread.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "fpga/driver/compute_unit.h"
#include "fpga/driver/xclbin.h"

namespace thundering::fpga {

// Which buffers a run has. Compute units count from 0, in the order of XclbinSummary::computeUnits.
struct SlotId {
  size_t computeUnit;
  size_t slot;
};

// Methods throw CardError. Those about runs give only the bare reason.
class Device {
 public:
  // `closeAtExit` is the exit handler, which must call close().
  explicit Device(bool (*closeAtExit)()) : closeAtExit_(closeAtExit) {}

  // Loads XRT and opens the card, once each, since XRT leaks a thread whenever it reopens one.
  Xrt::Handle find(unsigned index);
  void program(unsigned index, const Xclbin& xclbin);

  void start(SlotId place, const RunRequest& request);
  bool endsWithin(SlotId place, unsigned milliseconds);
  RunResult collect(SlotId place, const RunRequest& request);

  bool isOpen() const { return !computeUnits_.empty(); }
  void close();

 private:
  void closeComputeUnits();

  bool (*closeAtExit_)();
  std::optional<Xrt> xrt_;
  std::map<unsigned, Xrt::Handle> devices_;
  std::vector<ComputeUnit> computeUnits_;
  uint64_t runsStarted_ = 0;
  bool hasEndedRun_ = false;
};

}  // namespace thundering::fpga
