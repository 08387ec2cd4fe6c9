#include "fpga/sim/device_memory.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace thundering::sim {

using kernel::kBeatBytes;

void misuse(const char* what) {
  std::fprintf(stderr, "simulated card: %s\n", what);
  std::abort();
}

uint64_t DeviceMemory::allocate(size_t bytes) {
  constexpr uint64_t kPage = 4096;
  const uint64_t address = next_;
  next_ += (bytes / kPage + 2) * kPage;  // With a gap, so that an overrun shows.
  regions_[address] = {bytes, std::make_unique_for_overwrite<uint8_t[]>(bytes),
                       std::vector<bool>(bytes / kBeatBytes + 1)};
  return address;
}

std::pair<DeviceMemory::Region&, size_t> DeviceMemory::locate(uint64_t address, size_t bytes) {
  const auto after = regions_.upper_bound(address);
  if (after != regions_.begin()) {
    auto& [start, region] = *std::prev(after);
    if (address - start + bytes <= region.size) return {region, address - start};
  }
  misuse("an access outside every buffer of its bank");
}

void DeviceMemory::read(uint64_t address, void* to, size_t bytes) {
  const auto [region, offset] = locate(address, bytes);
  for (size_t beat = offset / kBeatBytes; beat * kBeatBytes < offset + bytes; ++beat) {
    if (!region.written[beat]) misuse("ECC error: a read of memory that was never written");
  }
  std::memcpy(to, &region.bytes[offset], bytes);
}

void DeviceMemory::write(uint64_t address, const void* from, size_t bytes) {
  const auto [region, offset] = locate(address, bytes);
  std::memcpy(&region.bytes[offset], from, bytes);
  // Only a beat that is written whole gets a valid ECC.
  const size_t first = (offset + kBeatBytes - 1) / kBeatBytes;
  for (size_t beat = first; beat < (offset + bytes) / kBeatBytes; ++beat) {
    region.written[beat] = true;
  }
}

}  // namespace thundering::sim
