// The xclbin check reads only inside the file. What it accepts does not crash XRT's parser, and
// has compute units that the driver can hold and name.
#include <experimental/xrt_ini.h>
#include <experimental/xrt_xclbin.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <set>

#include "fpga/driver/card.h"
#include "fpga/driver/xclbin.h"

extern "C" int LLVMFuzzerInitialize(int*, char***) {
  return xrtIniStringSet("Runtime.runtime_log", "null");
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
  thundering::fpga::XclbinSummary summary;
  try {
    summary = thundering::fpga::checkXclbin(size, [&](uint64_t offset, uint64_t length) {
      if (offset > size || length > size - offset) std::abort();
      return std::string(data + offset, length);
    });
  } catch (const thundering::fpga::CardError&) {
    return 0;
  }
  const std::set<std::string> names(summary.computeUnits.begin(), summary.computeUnits.end());
  if (names.empty() || names.size() > thundering::fpga::kMaxComputeUnits) std::abort();
  if (names.size() != summary.computeUnits.size()) std::abort();
  for (const std::string& name : names) {
    const auto isPlain = [](unsigned char c) { return std::isalnum(c) || c == '_'; };
    if (name.empty() || !std::all_of(name.begin(), name.end(), isPlain)) std::abort();
  }
  if (const auto xclbin = xrtXclbinAllocRawData(data, static_cast<int>(size))) {
    xrtXclbinGetNumKernelComputeUnits(xclbin);
    xrtXclbinFreeHandle(xclbin);
  }
  return 0;
}
