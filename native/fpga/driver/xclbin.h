// The check that comes before XRT sees an xclbin. XRT trusts every length and count in the file:
// it crashes on an empty one and accepts a truncated one.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace thundering::fpga {

inline constexpr uint64_t kMaxXclbinBytes = uint64_t{1} << 30;
inline constexpr size_t kMaxComputeUnits = 16;

struct XclbinSummary {
  std::array<unsigned char, 16> uuid;
  std::string platform;
  std::vector<std::string> computeUnits;  // The names of our kernel's instances: at least one.
  unsigned mhz;                           // 0 if the file names no clock.
  bool isForEmulator;
};

struct Xclbin {
  XclbinSummary summary;
  std::string bytes;
};

// Is only ever asked for bytes that exist.
using ByteReader = std::function<std::string(uint64_t offset, uint64_t length)>;

// Each of these throws a CardError at the xclbin step unless the xclbin is sound and holds our
// kernel. The first two read only its tables.
XclbinSummary checkXclbin(uint64_t size, const ByteReader& read);
XclbinSummary checkXclbinFile(const std::string& path);
Xclbin readXclbinFile(const std::string& path);

}  // namespace thundering::fpga
