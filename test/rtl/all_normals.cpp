// all_normals PART: checks that the normal array gives the core's standard normal for each word of
// that part. Parts 0 to 255 hold all 2^32 words, and scripts/fpga-normals.mjs runs them.
#include "normal_bench.h"

int main(int argc, char** argv) try {
  using namespace thundering::rtl;
  constexpr uint64_t kParts = 256, kRowsInPart = (uint64_t{1} << 28) / kParts;
  const uint64_t part = argc == 2 ? std::stoull(argv[1]) : kParts;
  require(part < kParts, "the one argument is a part from 0 to 255");
  NormalBench(part).verify(kRowsInPart, {},
                           [&](uint64_t row) { return rowOfAllWords(part * kRowsInPart + row); });
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
