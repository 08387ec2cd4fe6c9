// Known-answer tests: runs, and the results that the CPU expects. Nothing here touches the card.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "fpga/driver/run_plan.h"

namespace thundering::fpga {

// A full group and a ragged one, long enough for several bursts.
Block knownWords();

// Each describes the first wrong word that it finds, if any. The second checks only four rows of a
// run, in every lane.
std::optional<std::string> findWrongWord(const Block& block, std::span<const Tile> tiles);
std::optional<std::string> sampleForWrongWord(const Block& block, std::span<const Tile> tiles);

// For the stream mode. The normals' scale rounds in both its product and its sum, and there are
// enough of them that every lane has some in each tail.
Block knownStream();
inline constexpr Normal kKnownNormal{-0.3f, 1.7f};

// As the two above. The second looks at only four windows, each as long as a row.
std::optional<std::string> findWrongValue(const Block& block, std::optional<Normal> normal,
                                          const Segment& segment);
std::optional<std::string> sampleForWrongValue(const Block& block, std::optional<Normal> normal,
                                               const Segment& segment);

// Sums cannot be sampled, so each of these gives every unit of a compute unit a short job.
struct KnownSums {
  RunRequest request;
  RawSums sums;
  const char* complaint;  // If the card's differ.
};

KnownSums knownHits(uint32_t units);

// Every draw misses. Among ordinary draws a wrong unit may get the right count by chance, but here
// any hit gives it away.
KnownSums knownMisses(uint32_t units);

KnownSums knownPayoffs(uint32_t units);

// Every path pays the most that one can, so no run with as many paths reaches higher bits.
KnownSums largestPayoffs(uint32_t units, uint32_t steps);

}  // namespace thundering::fpga
