// XRT's handles for the card and its compute units. Only `collect` may be called off the owner
// thread.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "fpga/driver/compute_unit.h"
#include "fpga/driver/xclbin.h"

namespace thundering::fpga {

// Where a run is. Compute units count from 0, in the order of XclbinSummary::computeUnits.
struct Place {
  size_t computeUnit;
  size_t slot;
};

// Methods throw CardError. Those about runs give only the bare reason.
class Device {
 public:
  // `closeAtExit` must see to it that close() is called.
  explicit Device(bool (*closeAtExit)()) : closeAtExit_(closeAtExit) {}

  // Loads XRT and opens the card, once each, since XRT leaks a thread whenever it reopens one.
  Xrt::Handle find(unsigned index);
  void program(unsigned index, const Xclbin& xclbin);

  void start(Place place, const RunRequest& request);
  bool endsWithin(Place place, unsigned milliseconds);
  RunResult collect(Place place, const RunRequest& request);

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
