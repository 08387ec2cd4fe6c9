#include "fpga/driver/device.h"

#include <string>
#include <utility>

#include "fpga/driver/card.h"
#include "fpga/driver/platform.h"

namespace thundering::fpga {
namespace {

constexpr char kSeeLog[] = " Set THUNDERING_XRT_LOG=console to see XRT's own messages.";

// A scope guard.
template <typename Action>
struct Finally {
  explicit Finally(Action last) : action(last) {}
  ~Finally() { action(); }

  Action action;
};

}  // namespace

// XRT makes statics as it goes, and crashes if they are destroyed while handles are open. Exit
// handlers run newest first, so ours is registered again after each first use of a part of XRT.

Xrt::Handle Device::find(unsigned index) {
  if (const auto known = devices_.find(index); known != devices_.end()) return known->second;
  if (!xrt_) xrt_ = Xrt::load();
  const Xrt::Handle device = call(xrt_->deviceOpen, index);
  if (!device) {
    throw CardError(Step::kCard, "XRT finds no card at index " + std::to_string(index) +
                                     ". Check that `xbutil examine` lists it as ready, and that "
                                     "this user may open it." +
                                     kSeeLog);
  }
  atExit(closeAtExit_);
  return devices_[index] = device;
}

void Device::program(unsigned index, const Xclbin& xclbin) {
  const Xrt::Handle device = find(index);
  const auto refuse = [this](Step step, const std::string& message) {
    closeComputeUnits();
    atExit(closeAtExit_);
    throw CardError(step, message + kSeeLog);
  };

  // XRT gives the cause, such as EDEADLK for a hung compute unit, only in its log.
  if (call(xrt_->deviceLoadXclbin, device, xclbin.bytes.data()) != 0) {
    refuse(
        Step::kCard,
        "Card " + std::to_string(index) + " refused the xclbin, which was built for \"" +
            xclbin.summary.platform +
            "\". Check that the card runs that platform, that its shell has been loaded since "
            "the last cold boot (`xbmgmt program --shell`), and that no other program holds it. "
            "If an earlier program left a compute unit hung, reset the card with `xbutil reset`.");
  }
  const std::vector<std::string>& names = xclbin.summary.computeUnits;
  for (const std::string& name : names) {
    // One at a time, so that XRT neither picks where a run goes nor copies a buffer between banks.
    const std::string instance = std::string(kernel::kName) + ":{" + name + "}";
    const auto opened =
        call(xrt_->kernelOpen, device, xclbin.summary.uuid.data(), instance.c_str());
    if (!opened) {
      refuse(Step::kCard,
             "XRT cannot open the compute unit " + name +
                 ". Check that no other program holds the card, or build the xclbin again.");
    }
    try {
      computeUnits_.emplace_back(*xrt_, opened).allocate(device, RunRequest::maxRows(names.size()));
    } catch (const CardError& error) {
      refuse(error.step() == Step::kXclbin ? Step::kXclbin : Step::kCard,
             "The compute unit " + name + " cannot be set up: " + error.what() + ".");
    }
  }
  atExit(closeAtExit_);
}

void Device::start(SlotId place, const RunRequest& request) {
  const auto tag = static_cast<uint16_t>(++runsStarted_);
  const Finally protect([this] {
    if (runsStarted_ == 1) atExit(closeAtExit_);
  });
  computeUnits_[place.computeUnit].start(place.slot, request, tag);
}

bool Device::endsWithin(SlotId place, unsigned milliseconds) {
  bool hasEnded = true;  // Stays true if the call throws, since a failed run has ended too.
  const Finally protect([&] {
    if (hasEnded && !std::exchange(hasEndedRun_, true)) atExit(closeAtExit_);
  });
  hasEnded = computeUnits_[place.computeUnit].endsWithin(place.slot, milliseconds);
  return hasEnded;
}

RunResult Device::collect(SlotId place, const RunRequest& request) {
  return computeUnits_[place.computeUnit].collect(place.slot, request);
}

void Device::closeComputeUnits() {
  for (ComputeUnit& computeUnit : computeUnits_) computeUnit.close();
  for (ComputeUnit& computeUnit : computeUnits_) computeUnit.freeBuffers();
  computeUnits_.clear();
}

void Device::close() {
  closeComputeUnits();
  for (const auto& [index, device] : devices_) call(xrt_->deviceClose, device);
  devices_.clear();
}

}  // namespace thundering::fpga
