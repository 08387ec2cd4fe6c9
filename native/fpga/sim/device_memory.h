// A bank of the card's memory, kept apart from the host's so that a missing transfer shows.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "fpga/contract/kernel_contract.h"

namespace thundering::sim {

using Beat = std::array<uint8_t, kernel::kBeatBytes>;

// Ends the process. For what would corrupt data or kill the process on a real card.
[[noreturn]] void misuse(const char* what);

class DeviceMemory {
 public:
  // Banks lie above 4 GiB, so that a truncated address shows.
  explicit DeviceMemory(unsigned bank) : next_((0x40 + uint64_t{0x10} * bank) << 32) {}

  uint64_t allocate(size_t bytes);
  void release(uint64_t address) { regions_.erase(address); }

  // It is a misuse to pass the end of an allocation, or to read a beat that was never written.
  void read(uint64_t address, void* to, size_t bytes);
  void write(uint64_t address, const void* from, size_t bytes);

 private:
  struct Region {
    size_t size;
    std::unique_ptr<uint8_t[]> bytes;
    std::vector<bool> written;  // By beat.
  };

  std::pair<Region&, size_t> locate(uint64_t address, size_t bytes);

  std::map<uint64_t, Region> regions_;
  uint64_t next_;
};

}  // namespace thundering::sim
