#include "fpga/driver/known_answers.h"

#include <algorithm>
#include <vector>

#include "core/montecarlo/pi.h"
#include "core/samplers/normal.h"
#include "core/walker.h"

namespace thundering::fpga {
namespace {

// Any key would do; these are hexadecimal digits of pi. Ids and positions use both of their halves.
constexpr Key kKey{
    0x243F6A8885A308D3, 0x13198A2E03707344, {0xA4093822, 0x299F31D0, 0x082EFA98, 0xEC4E6C89}};
constexpr uint64_t kPosition = 0x452821E638D01377;
constexpr uint64_t kIdBoundary = uint64_t{0xBE5466CF} << 32;

constexpr uint32_t kWordsPerUnit = 64;

std::optional<std::string> checkRows(const Block& block, const Tile& tile, uint32_t firstRow,
                                     uint32_t rows) {
  for (uint32_t lane = 0; lane < tile.streams; ++lane) {
    const uint64_t stream = block.firstStream + tile.streamOffset + lane;
    const uint64_t position = block.position + tile.wordOffset;
    Walker walker = Walker::at(block.key, stream, position + firstRow);
    for (uint32_t row = firstRow; row < firstRow + rows; ++row) {
      if (tile.at(row, lane) == walker.next()) continue;
      return "it gave a wrong word at position " + std::to_string(position + row) + " of stream " +
             std::to_string(stream);
    }
  }
  return std::nullopt;
}

std::optional<std::string> checkValues(const Block& block, std::optional<Normal> normal,
                                       const Segment& segment, uint32_t first, uint32_t count) {
  const uint64_t stream = block.firstStream + segment.streamOffset;
  const uint64_t position = block.position + segment.wordOffset;
  Walker walker = Walker::at(block.key, stream, position + first);
  for (uint32_t index = first; index < first + count; ++index) {
    const uint32_t word = walker.next();
    uint32_t expected = word;
    if (normal) samplers::normals<float>(&word, 1, normal->mean, normal->sd, &expected);
    if (segment.data[index] == expected) continue;
    return std::string("it gave a wrong ") + (normal ? "normal" : "word") + " at position " +
           std::to_string(position + index) + " of stream " + std::to_string(stream);
  }
  return std::nullopt;
}

std::vector<Walker> walkersFor(uint32_t units, uint64_t position = kPosition) {
  std::vector<Walker> walkers;
  for (uint32_t unit = 0; unit < units; ++unit) {
    walkers.push_back(Walker::at(kKey, kIdBoundary + unit, position));
  }
  return walkers;
}

void addWalkers(RunRequest& run, const std::vector<Walker>& walkers, uint32_t steps) {
  auto walker = walkers.begin();
  const auto streams = static_cast<uint32_t>(walkers.size());
  addGroup(run, kernel::groupHeader(walker->root, walker->offset, streams, steps),
           [&] { return walker++->decorrelator; });
}

kernel::Sum128 product(uint64_t a, uint64_t b) {
  const auto times2To32 = [](uint64_t value) { return kernel::Sum128{value << 32, value >> 32}; };
  const uint64_t aLow = a & UINT32_MAX, bLow = b & UINT32_MAX;
  kernel::Sum128 total{aLow * bLow, (a >> 32) * (b >> 32)};
  total += times2To32(aLow * (b >> 32));
  return total += times2To32((a >> 32) * bLow);
}

// Unrelated segments at every scale, so that each bit of each field matters.
kernel::PayoffTable scatteredTable() {
  using namespace kernel::payoff;
  Walker random = Walker::at(kKey, 0, 0);
  const auto between = [&random](double low, double high, int bits) {
    return (low + (high - low) * random.next() * 0x1p-32) * powerOfTwo(bits - 1);
  };
  kernel::PayoffTable table{{}, 1};
  for (uint64_t& segment : table.segments) {
    const Quadratic fit{between(-0.1, 0.9, kConstantBits), between(-0.9, 0.9, kLinearBits),
                        between(-0.9, 0.9, kQuadraticBits)};
    segment = fit.packed(1 / powerOfTwo(static_cast<int>(random.next() % (kMaxShift + 1))));
  }
  return table;
}

}  // namespace

Block knownWords() {
  return {kKey, kIdBoundary - kernel::kLanes, kernel::kLanes + 3, kPosition, 201};
}

std::optional<std::string> findWrongWord(const Block& block, std::span<const Tile> tiles) {
  for (const Tile& tile : tiles) {
    if (auto wrong = checkRows(block, tile, 0, tile.words)) return wrong;
  }
  return std::nullopt;
}

std::optional<std::string> sampleForWrongWord(const Block& block, std::span<const Tile> tiles) {
  // The ends reveal a truncated transfer. A bit flip in a unit's state lasts to its group's end.
  auto wrong = checkRows(block, tiles.front(), 0, 1);
  if (!wrong) wrong = checkRows(block, tiles.back(), tiles.back().words - 1, 1);

  // Other rows from run to run, so that a fault at a fixed address shows sooner or later.
  Walker picker = Walker::at(kKey, block.firstStream + tiles.front().streamOffset,
                             block.position + tiles.front().wordOffset);
  for (int sample = 0; sample < 2 && !wrong; ++sample) {
    const Tile& tile = tiles[picker.next() % tiles.size()];
    wrong = checkRows(block, tile, picker.next() % tile.words, 1);
  }
  return wrong;
}

Block knownStream() { return {kKey, kIdBoundary + 1, 1, kPosition, 4096}; }

std::optional<std::string> findWrongValue(const Block& block, std::optional<Normal> normal,
                                          const Segment& segment) {
  return checkValues(block, normal, segment, 0, segment.words);
}

std::optional<std::string> sampleForWrongValue(const Block& block, std::optional<Normal> normal,
                                               const Segment& segment) {
  // Chosen as in sampleForWrongWord. Any kLanes values in a row come from all the lanes.
  const uint32_t window = std::min(segment.words, kernel::kLanes);
  const uint32_t last = segment.words - window;
  Walker picker = Walker::at(kKey, block.firstStream + segment.streamOffset,
                             block.position + segment.wordOffset);
  for (const uint32_t first : {0u, last, picker.next() % (last + 1), picker.next() % (last + 1)}) {
    if (auto wrong = checkValues(block, normal, segment, first, window)) return wrong;
  }
  return std::nullopt;
}

KnownSums knownHits(uint32_t units) {
  KnownSums known{{kernel::Mode::kPi}, {}, "its pi units gave a wrong count"};
  std::vector<Walker> walkers = walkersFor(units);
  addWalkers(known.request, walkers, kWordsPerUnit);
  for (Walker& walker : walkers) {
    for (uint32_t draw = 0; draw < kWordsPerUnit / 2; ++draw) {
      const uint32_t first = walker.next();
      known.sums.sum.low += montecarlo::isHit(first, walker.next());
    }
  }
  return known;
}

KnownSums knownMisses(uint32_t units) {
  // A decorrelator's state is its last four outputs, so any four can be had by stepping back.
  constexpr uint32_t kSteps = 4;
  const Jump back = Jump::over(UINT64_MAX, UINT64_MAX - kSteps);  // The period is 2^128 - 1.
  // A unit with wrong words misses all eight draws once in 200,000 times.
  const uint32_t groups = std::min(4u, RunRequest::kMaxInputWords / kernel::groupWords(units));

  KnownSums known{{kernel::Mode::kPi}, {}, "its pi units gave a wrong count"};
  for (uint32_t group = 0; group < groups; ++group) {
    std::vector<Walker> walkers = walkersFor(units, kPosition + group * kSteps);
    for (Walker& walker : walkers) {
      // Cancels the permuted leaves, and leaves words of all ones.
      Walker bare{walker.root, walker.offset, {}};
      walker.decorrelator = back({~bare.next(), ~bare.next(), ~bare.next(), ~bare.next()});
    }
    addWalkers(known.request, walkers, kSteps);
  }
  return known;
}

KnownSums knownPayoffs(uint32_t units) {
  const kernel::PayoffTable table = scatteredTable();
  KnownSums known{Workload{kernel::Mode::kOption, units, table.segments}.emptyRun(),
                  {},
                  "its option units gave a wrong sum"};
  std::vector<Walker> walkers = walkersFor(units);
  addWalkers(known.request, walkers, kWordsPerUnit);
  for (Walker& walker : walkers) {
    for (uint32_t path = 0; path < kWordsPerUnit; ++path) {
      const uint64_t payoff = kernel::payoff::ofWord(table, walker.next());
      known.sums += {{payoff, 0}, product(payoff, payoff)};
    }
  }
  return known;
}

KnownSums largestPayoffs(uint32_t units, uint32_t steps) {
  using namespace kernel::payoff;
  constexpr uint64_t kMantissa = (uint64_t{1} << (kConstantBits - 1)) - 8;
  kernel::PayoffTable table{{}, 1};
  table.segments.fill(Quadratic{kMantissa << kMaxShift, 0, 0}.packed(1));

  const uint64_t scaledPaths = uint64_t{units} * steps << kMaxShift;
  KnownSums known{
      Workload{kernel::Mode::kOption, units, table.segments}.emptyRun(),
      {product(kMantissa, scaledPaths), product(kMantissa * kMantissa << kMaxShift, scaledPaths)},
      "its option units gave a wrong sum of large payoffs"};
  addWalkers(known.request, walkersFor(units), steps);
  return known;
}

}  // namespace thundering::fpga
