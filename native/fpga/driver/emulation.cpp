#include "fpga/driver/emulation.h"

#include "fpga/driver/card.h"
#include "fpga/driver/platform.h"

namespace thundering::fpga {

void checkEmulation(const XclbinSummary& xclbin) {
  const bool isEmulating = environmentVariable("XCL_EMULATION_MODE") == "hw_emu";
  if (!xclbin.isForEmulator) {
    if (!isEmulating) return;
    throw CardError(Step::kXrt,
                    "XCL_EMULATION_MODE is hw_emu, but the xclbin was built for a card. Unset it, "
                    "or build the xclbin with `--target hw_emu`.");
  }

  const std::string configure = "`emconfigutil --platform " + xclbin.platform +
                                " --od FOLDER` and set EMCONFIG_PATH to that folder.";
  if (!isEmulating) {
    throw CardError(
        Step::kXrt,
        "The xclbin was built for Vitis's emulator. Set XCL_EMULATION_MODE=hw_emu, run " +
            configure);
  }
  std::string folder = environmentVariable("EMCONFIG_PATH");
  if (folder.empty()) folder = programFolder();
  if (!isReadable(folder + "/emconfig.json")) {
    throw CardError(Step::kXrt,
                    "Vitis's emulator finds no emconfig.json in " + folder + ". Run " + configure);
  }
}

}  // namespace thundering::fpga
