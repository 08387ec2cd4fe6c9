// A run's input, and beside it what the scalar reference says that input must give.
#pragma once

#include <bit>
#include <cstring>
#include <vector>

#include "axi_memory.h"
#include "core/walker.h"
#include "normal_reference.h"
#include "option_reference.h"

namespace thundering::rtl {

inline Key randomKey(Random& random) {
  return std::bit_cast<Key>(std::array{random(), random(), random(), random()});
}

struct Group {
  std::vector<Walker> walkers;
  uint32_t steps;

  static Group at(const Key& key, uint64_t first, uint32_t streams, uint64_t position,
                  uint32_t steps) {
    Group group{{}, steps};
    for (uint32_t j = 0; j < streams; ++j) {
      group.walkers.push_back(Walker::at(key, first + j, position));
    }
    return group;
  }

  static Group anywhere(Random& random, uint32_t streams, uint32_t steps) {
    const Key key = randomKey(random);
    const uint64_t first = random() & ~uint64_t{0x8000};  // Far from a multiple of 2^32.
    return at(key, first, streams, random() >> 1, steps);
  }
};

struct Scenario {
  kernel::Mode mode;
  std::vector<uint32_t> input;
  std::vector<Group> groups;
  uint32_t outputRows = 0;
  Scale scale;  // Of Mode::kStreamNormals.

  // Above 2^32, and one beat short of a 4 KiB boundary.
  uint64_t inputAddress = 0x1'0000'0FC0;
  uint64_t outputAddress = 0x20'FFFF'FFC0;
  uint64_t statusAddress = 0x300'0000'0FC0;
  size_t failingInputBeat = SIZE_MAX;
  size_t failingOutputBeat = SIZE_MAX;

  explicit Scenario(kernel::Mode runMode) : mode(runMode) {}

  explicit Scenario(const kernel::PayoffTable& table) : mode(kernel::Mode::kOption) {
    append(table.segments);
  }

  // A stream mode. The group has one stream, and a step for each row.
  Scenario(kernel::Mode streamMode, const Group& group, Scale meanAndSd = {})
      : mode(streamMode), groups{group}, outputRows(group.steps), scale(meanAndSd) {
    const auto [root, offset, decorrelator] = group.walkers.front();
    append(kernel::streamInput(root, offset, decorrelator, group.steps, scale.mean, scale.sd));
  }

  bool isStream() const {
    return mode == kernel::Mode::kStreamWords || mode == kernel::Mode::kStreamNormals;
  }

  Scenario& add(const Group& group) {
    const Walker& first = group.walkers.front();
    const auto streams = static_cast<uint32_t>(group.walkers.size());
    append(kernel::groupHeader(first.root, first.offset, streams, group.steps));
    for (const Walker& walker : group.walkers) append(walker.decorrelator);
    if (mode == kernel::Mode::kWords) outputRows += group.steps;
    groups.push_back(group);
    return *this;
  }

  // Groups of every width, long and short. Their steps are a multiple of `stride`.
  Scenario& addRandomGroups(Random& random, uint32_t units, uint32_t stride = 1) {
    for (uint64_t left = 1 + random() % 5; left > 0; --left) {
      const uint32_t streams = random() % 2 ? units : 1 + random() % units;
      const uint32_t longest = random() % 2 ? 3 : 300;
      add(Group::anywhere(random, streams, stride * (1 + random() % longest)));
    }
    inputAddress += random() % 64 * kernel::kBeatBytes;
    outputAddress -= random() % 64 * kernel::kBeatBytes;
    return *this;
  }

  // Calls `visit(walker, steps)` for each stream of each group.
  void forEachStream(auto visit) const {
    for (const Group& group : groups) {
      for (Walker walker : group.walkers) visit(walker, group.steps);
    }
  }

  uint64_t expectedWords() const {
    uint64_t words = 0;
    forEachStream([&](Walker&, uint32_t steps) { words += steps; });
    return isStream() ? words * kernel::kLanes : words;
  }

  std::vector<Beat> expectedRows() const {
    std::vector<Beat> rows;
    for (Group group : groups) {
      for (uint32_t step = 0; step < group.steps; ++step) {
        Beat& row = rows.emplace_back();
        const size_t lanes = isStream() ? row.size() : group.walkers.size();
        for (size_t j = 0; j < lanes; ++j) row[j] = group.walkers[isStream() ? 0 : j].next();
        if (mode == kernel::Mode::kStreamNormals) row = normalsOf(row, scale);
      }
    }
    return rows;
  }

  uint64_t expectedHits() const {
    uint64_t hits = 0;
    forEachStream([&](Walker& walker, uint32_t steps) {
      for (uint32_t draw = 0; draw < steps / 2; ++draw) {
        const uint64_t a = walker.next() >> 8, b = walker.next() >> 8;
        hits += a * (a + 1) + b * (b + 1) < uint64_t{1} << 48;
      }
    });
    return hits;
  }

  // The payoffs, and their squares.
  std::pair<kernel::Sum128, kernel::Sum128> expectedSums() const {
    kernel::PayoffTable table;
    std::memcpy(table.segments.data(), input.data(), sizeof table.segments);
    unsigned __int128 sum = 0, squares = 0;
    forEachStream([&](Walker& walker, uint32_t steps) {
      for (; steps > 0; --steps) {
        const unsigned __int128 payoff = fixedPayoff(table, walker.next());
        sum += payoff;
        squares += payoff * payoff;
      }
    });
    return {std::bit_cast<kernel::Sum128>(sum), std::bit_cast<kernel::Sum128>(squares)};
  }

  // If nothing stalls.
  uint64_t leastCycles() const {
    uint64_t cycles = input.size();
    for (const Group& group : groups) cycles += group.steps;
    return cycles;
  }

 private:
  template <typename Value>
  void append(const Value& value) {
    const auto words = std::bit_cast<std::array<uint32_t, sizeof(Value) / 4>>(value);
    for (const uint32_t word : words) input.push_back(word);
  }
};

// Rewrites a decorrelator so that its stream starts with two chosen words. Chance would take
// billions of draws to reach the edge of the circle or the far tails of the normal.
inline void rig(Walker& walker, uint32_t first, uint32_t second) {
  walker.decorrelator = {};
  Walker bare = walker;
  const uint32_t firstMask = first ^ bare.next(), secondMask = second ^ bare.next();

  uint32_t y = secondMask ^ firstMask ^ (firstMask >> 19);
  y ^= (y >> 8) ^ (y >> 16) ^ (y >> 24);
  y ^= (y << 11) ^ (y << 22);
  walker.decorrelator = {0, y, 0, firstMask ^ (firstMask >> 19)};

  Walker check = walker;
  require(check.next() == first && check.next() == second, "the stream is rigged");
}

}  // namespace thundering::rtl
