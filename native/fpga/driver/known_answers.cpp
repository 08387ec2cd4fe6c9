#include "fpga/driver/known_answers.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/walker.h"
#include "fpga/driver/jobs.h"

namespace thundering::fpga {
namespace {

// Any key would do; these are hexadecimal digits of pi. Ids and positions use both of their halves.
constexpr Key kKey{
    0x243F6A8885A308D3, 0x13198A2E03707344, {0xA4093822, 0x299F31D0, 0x082EFA98, 0xEC4E6C89}};
constexpr uint64_t kPosition = 0x452821E638D01377;
constexpr uint64_t kIdBoundary = uint64_t{0xBE5466CF} << 32;

void checkWords(RunQueue& queue, const Block& block, const Tile& tile, uint32_t firstRow,
                uint32_t rows) {
  for (uint32_t lane = 0; lane < tile.streams; ++lane) {
    const uint64_t stream = block.firstStream + tile.streamOffset + lane;
    const uint64_t position = block.position + tile.wordOffset;
    Walker walker = Walker::at(block.key, stream, position + firstRow);
    for (uint32_t row = firstRow; row < firstRow + rows; ++row) {
      if (tile.row(row)[lane] == walker.next()) continue;
      queue.fail("it gave a wrong word at position " + std::to_string(position + row) +
                 " of stream " + std::to_string(stream));
    }
  }
}

void checkWordUnits(RunQueue& queue, const Wait& wait) {
  // A full group and a ragged one, long enough for several bursts.
  const Block block{kKey, kIdBoundary - kernel::kLanes, kernel::kLanes + 3, kPosition, 201};
  runBlock(queue, block, {kernel::Mode::kWords, kernel::kLanes}, wait,
           [&](const kernel::Status&, std::span<const Tile> tiles) {
             for (const Tile& tile : tiles) checkWords(queue, block, tile, 0, tile.words);
           });
}

constexpr uint32_t kWordsPerUnit = 64;

// Runs every unit once, and hands `visit` a walker at the start of each stream used.
RawSums exercise(RunQueue& queue, const Workload& workload, const Wait& wait, auto visit) {
  const Block block{kKey, kIdBoundary, workload.units, kPosition, kWordsPerUnit};
  RawSums sums{};
  runBlock(queue, block, workload, wait,
           [&](const kernel::Status& status, std::span<const Tile>) { accumulate(sums, status); });
  for (uint32_t unit = 0; unit < workload.units; ++unit) {
    visit(Walker::at(block.key, block.firstStream + unit, block.position));
  }
  return sums;
}

}  // namespace

void checkPiUnits(RunQueue& queue, uint32_t units, const Wait& wait) {
  uint64_t hits = 0;
  const RawSums sums = exercise(queue, {kernel::Mode::kPi, units}, wait, [&](Walker walker) {
    for (uint32_t draw = 0; draw < kWordsPerUnit / 2; ++draw) {
      const uint64_t a = walker.next() >> 8;
      const uint64_t b = walker.next() >> 8;
      hits += a * (a + 1) + b * (b + 1) < uint64_t{1} << 48;
    }
  });
  if (sums.sum != kernel::Sum128{hits, 0}) queue.fail("its pi units gave a wrong count");
}

void checkOptionUnits(RunQueue& queue, uint32_t units, const Wait& wait) {
  // With polynomials in place of exp and the inverse normal, each segment's quadratic is exact.
  static constexpr auto growth = [](double x) { return 1 + x + x * x / 2; };
  static constexpr auto shock = [](double u) { return 2 * u - 1; };
  static constexpr kernel::CallOrPut kTerms{false, 1, 0.625, 0, 1, 1};
  static const kernel::PayoffTable table = *kernel::encodeOption(kTerms, growth, shock);

  kernel::PayoffSums expected{};
  const RawSums raw =
      exercise(queue, {kernel::Mode::kOption, units, table.segments}, wait, [&](Walker walker) {
        for (uint32_t path = 0; path < kWordsPerUnit; ++path) {
          const double price = growth(shock((walker.next() + 0.5) * 0x1p-32) - 0.5);
          const double payoff = std::max(price - kTerms.strike, 0.0);
          expected.sum += payoff;
          expected.sumOfSquares += payoff * payoff;
        }
      });

  // Well above the fixed-point rounding, and well below what one wrong unit adds.
  const double tolerance = 2e-6 * units * kWordsPerUnit;
  const kernel::PayoffSums found = kernel::decodeSums(table, raw.sum, raw.sumOfSquares);
  if (std::abs(found.sum - expected.sum) > tolerance ||
      std::abs(found.sumOfSquares - expected.sumOfSquares) > tolerance) {
    queue.fail("its option units gave a wrong sum");
  }
}

kernel::Status selfTest(RunQueue& queue, const Wait& wait) {
  kernel::Status identity = RunQueue::Run(queue, {kernel::Mode::kIdentify}).await(wait).status;
  if (!(identity.capabilities & kernel::kCanWords)) {
    queue.fail("its kernel cannot generate words", Step::kXclbin);
  }
  if (!(identity.capabilities & kernel::kCanPi)) identity.piUnits = 0;
  if (!(identity.capabilities & kernel::kCanOption)) identity.optionUnits = 0;

  checkWordUnits(queue, wait);
  if (identity.piUnits > 0) checkPiUnits(queue, identity.piUnits, wait);
  if (identity.optionUnits > 0) checkOptionUnits(queue, identity.optionUnits, wait);
  queue.passSelfTest();
  return identity;
}

void spotCheck(RunQueue& queue, const Block& block, std::span<const Tile> tiles) {
  // The ends show a transfer cut short. An upset to a unit's state lasts to its group's last row.
  checkWords(queue, block, tiles.front(), 0, 1);
  checkWords(queue, block, tiles.back(), tiles.back().words - 1, 1);

  // Other rows from run to run, so that a fault at a fixed address shows sooner or later.
  Walker picker = Walker::at(kKey, block.firstStream + tiles.front().streamOffset,
                             block.position + tiles.front().wordOffset);
  for (int sample = 0; sample < 2; ++sample) {
    const Tile& tile = tiles[picker.next() % tiles.size()];
    checkWords(queue, block, tile, picker.next() % tile.words, 1);
  }
}

}  // namespace thundering::fpga
