// The parts of the xclbin format that the driver reads. XRT's xclbin.h defines it, as `axlf`.
#pragma once

#include <cstdint>

namespace thundering::fpga::axlf {

inline constexpr char kMagic[8] = "xclbin2";

struct Header {
  char magic[8];
  char signature[296];
  uint64_t length;
  char versions[20];
  uint16_t mode;
  char rom[18];
  char platform[64];
  unsigned char uuid[16];
  char debugName[16];
  uint32_t sectionCount;
};

enum Mode : uint16_t { kEmulation = 4, kPartialEmulation = 6 };

enum SectionKind : uint32_t {
  kEmbeddedMetadata = 2,
  kMemoryTopology = 6,
  kConnectivity = 7,
  kIpLayout = 8,
  kClocks = 11,
  kGroupTopology = 26,
  kGroupConnectivity = 27,
};

// A table of these follows the header.
struct Section {
  uint32_t kind;
  char name[16];
  uint64_t offset;
  uint64_t size;
};

// The sections below are each a 32-bit count and then, at their natural alignment, the entries.
struct Memory {
  uint8_t type;
  uint8_t used;
  uint64_t kilobytes;
  uint64_t address;
  char tag[16];
};

struct Connection {
  uint32_t argument;
  uint32_t ip;
  uint32_t memory;
};

inline constexpr uint32_t kKernelIp = 1;

struct Ip {
  uint32_t type;
  uint32_t properties;
  uint64_t address;
  char name[64];  // "kernel:instance"
};

// Drives ap_clk. The one that XRT calls the kernel clock drives ap_clk_2, which we do not have.
inline constexpr uint8_t kDataClock = 1;

// These have a count of only 16 bits.
struct Clock {
  uint16_t mhz;
  uint8_t type;
  char unused[5];
  char name[128];
};

}  // namespace thundering::fpga::axlf
