#include "fpga/driver/xrt.h"

#include <string>
#include <vector>

#include "fpga/driver/card.h"
#include "fpga/driver/platform.h"

namespace thundering::fpga {
namespace {

[[noreturn]] void cannotLoad(const std::string& reason) {
  throw CardError(Step::kXrt, "XRT cannot be loaded (" + reason +
                                  "). Install XRT 2.13 or later, and either unset XILINX_XRT or "
                                  "set it to the folder XRT is installed in.");
}

// An explicit XILINX_XRT is never passed over for another copy. "" is the loader's own path.
std::vector<std::string> libraryFolders() {
  const std::string prefix = environmentVariable("XILINX_XRT");
  if (prefix.empty()) return {"", "/opt/xilinx/xrt/lib/", "/opt/xilinx/xrt/lib64/"};
  return {prefix + "/lib/", prefix + "/lib64/", prefix + "/lib/x86_64-linux-gnu/",
          prefix + "/lib/aarch64-linux-gnu/"};
}

template <typename Function>
void bind(Function*& function, void* library, const char* name) {
  function = reinterpret_cast<Function*>(findSymbol(library, name));
  if (!function) cannotLoad(std::string("this copy has no ") + name);
}

Xrt bindAll(void* library) {
  Xrt xrt;
  bind(xrt.iniStringSet, library, "xrtIniStringSet");
  bind(xrt.deviceOpen, library, "xrtDeviceOpen");
  bind(xrt.deviceClose, library, "xrtDeviceClose");
  bind(xrt.deviceLoadXclbin, library, "xrtDeviceLoadXclbin");
  bind(xrt.kernelOpen, library, "xrtPLKernelOpen");
  bind(xrt.kernelClose, library, "xrtKernelClose");
  bind(xrt.kernelArgGroupId, library, "xrtKernelArgGroupId");
  bind(xrt.bufferAlloc, library, "xrtBOAlloc");
  bind(xrt.bufferFree, library, "xrtBOFree");
  bind(xrt.bufferMap, library, "xrtBOMap");
  bind(xrt.bufferSync, library, "xrtBOSync");
  bind(xrt.runOpen, library, "xrtRunOpen");
  bind(xrt.runClose, library, "xrtRunClose");
  bind(xrt.runSetArg, library, "xrtRunSetArg");
  bind(xrt.runStart, library, "xrtRunStart");
  bind(xrt.runState, library, "xrtRunState");
  bind(xrt.runWaitFor, library, "xrtRunWaitFor");
  return xrt;
}

}  // namespace

Xrt Xrt::load() {
  std::string firstReason;
  for (const std::string& folder : libraryFolders()) {
    std::string reason;
    void* library = loadLibrary(folder + "libxrt_coreutil.so.2", reason);
    if (firstReason.empty()) firstReason = reason;
    if (!library) continue;

    const Xrt xrt = bindAll(library);
    // Left alone, XRT prints a banner on stderr whenever there is no card.
    const std::string log = environmentVariable("THUNDERING_XRT_LOG");
    xrt.iniStringSet("Runtime.runtime_log", log.empty() ? "null" : log.c_str());

    // XRT cannot find its own hardware layer unless XILINX_XRT is set. Under emulation it loads
    // another, and refuses to have two.
    const bool emulated = !environmentVariable("XCL_EMULATION_MODE").empty();
    if (!emulated && !loadLibrary(folder + "libxrt_core.so.2", reason)) cannotLoad(reason);
    return xrt;
  }
  cannotLoad(firstReason);
}

}  // namespace thundering::fpga
