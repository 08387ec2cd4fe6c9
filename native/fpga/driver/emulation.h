// Vitis's hardware emulator, hw_emu, which XRT uses in place of a card if the environment says so.
#pragma once

#include "fpga/driver/xclbin.h"

namespace thundering::fpga {

// Throws a CardError at the xrt step unless the environment suits the xclbin. XRT itself would
// look for a card, or emulate some other platform.
void checkEmulation(const XclbinSummary& xclbin);

}  // namespace thundering::fpga
