// all_normals PART...: checks that the normal array gives the core's standard normal for each word
// of those parts. Parts 0 to 255 hold all 2^32 words. scripts/fpga-normals.mjs runs them.
#include <cstdlib>

#include "normal_bench.h"

int main(int argc, char** argv) {
  using namespace thundering::rtl;
  constexpr uint64_t kParts = 256, kRowsInPart = (uint64_t{1} << 28) / kParts;
  for (int i = 1; i < argc; ++i) {
    const uint64_t part = std::strtoull(argv[i], nullptr, 10);
    try {
      require(part < kParts, "a part is from 0 to 255");
      NormalBench(part).verify(
          kRowsInPart, {}, [&](uint64_t row) { return rowOfAllWords(part * kRowsInPart + row); });
    } catch (const std::exception& error) {
      std::fprintf(stderr, "%s\n", error.what());
      return 1;
    }
  }
}
