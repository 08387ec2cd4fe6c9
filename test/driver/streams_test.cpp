// The stream mode, through real XRT, against the scalar reference.
#include <cmath>
#include <thread>

#include "core/samplers/normal.h"
#include "references.h"

namespace thundering::test {
namespace {

constexpr Normal kScaled{10, 0.25f};
constexpr Block kShortStream{kKey42, 3, 1, 7, 1000};

std::vector<uint32_t> referenceValues(const Block& block, std::optional<Normal> normal) {
  std::vector<uint32_t> words;
  forEachStream(block, [&](Walker walker) {
    for (uint64_t word = 0; word < block.words; ++word) words.push_back(walker.next());
  });
  std::vector<uint32_t> values = words;
  if (normal) {
    samplers::normals<float>(words.data(), words.size(), normal->mean, normal->sd, values.data());
  }
  return values;
}

void checkStreams(Card& card, const Block& block, std::optional<Normal> normal) {
  std::vector<uint32_t> values;
  card.generateStreams(block, normal, [&](const Segment& segment) {
    CHECK(segment.streamOffset * block.words + segment.wordOffset == values.size());
    values.insert(values.end(), segment.data, segment.data + segment.words);
  });
  CHECK(values == referenceValues(block, normal));
}

void checkHeld(HeldSegment& segment, const Block& block, std::optional<Normal> normal) {
  std::vector<uint32_t> values(block.words);
  const std::span bytes = std::as_writable_bytes(std::span(values));
  segment.copy(5, bytes.subspan(5));
  segment.copy(0, bytes.first(5));
  CHECK(values == referenceValues(block, normal));
}

const Scenario streamLengths("streams of every length, to the last position of the last", [] {
  Card& card = Card::open(kOurs);
  CHECK(card.info().hasStreamMode);
  uint64_t words = 0;
  for (const std::optional<Normal> normal : {std::optional<Normal>{}, std::optional(kScaled)}) {
    for (const uint64_t length : {0, 1, 15, 16, 17, 513, 5000}) {
      checkStreams(card, {kKey42, kIdBoundary - 1, 3, length % 7, length}, normal);
      checkStreams(card, {kKey42, UINT64_MAX, 1, 0 - length, length}, normal);
      words += 4 * length;
    }
  }
  CHECK(Card::usage().words == words);
});

const Scenario longStream("a long stream of normals keeps both compute units at 11 a cycle", [] {
  Card& card = Card::open(kOurs);
  const sim::Statistics before = cardStatistics();
  const Block block{kKey42, 9, 1, 1, 2 * kMaxSegmentWords - 3};
  checkStreams(card, block, kScaled);
  const sim::Statistics after = cardStatistics();
  CHECK(after.runsOn[0] == before.runsOn[0] + 1 && after.runsOn[1] == before.runsOn[1] + 1);
  CHECK((after.cycles - before.cycles) * 2 * 11 <= block.words);
});

const Scenario streamLimits("a scale or a segment outside the limits makes no run", [] {
  Card& card = Card::open(kOurs);
  for (const Normal normal : {Normal{0, 0}, {0, -1}, {1e-30f, 1}, {0, 0x1p60f}, {NAN, 1}}) {
    CHECK(throws<std::invalid_argument>([&] { checkStreams(card, kShortStream, normal); }));
  }
  for (const Block& block : {Block{kKey42, 0, 2, 0, 1}, Block{kKey42, 0, 1, 0, 0},
                             Block{kKey42, 0, 1, 0, kMaxSegmentWords + 1}}) {
    CHECK(throws<std::invalid_argument>([&] { card.generateAndHold(block, {}); }));
  }
  CHECK(cardStatistics().runs == kOpeningRuns);

  const auto segment = card.generateAndHold(kShortStream, {});
  std::array<std::byte, 2> out;
  for (const size_t firstByte : {size_t{4 * kShortStream.words - 1}, SIZE_MAX}) {
    CHECK(throws<std::invalid_argument>([&] { segment->copy(firstByte, out); }));
  }
});

const Scenario noStreamMode("a kernel without the stream mode says so, and carries on", [] {
  injectFault("words-only");
  Card& card = Card::open(kOurs);
  CHECK(!card.info().hasStreamMode);
  expectFailure(Step::kXclbin, "--stream", [&] { checkStreams(card, kShortStream, {}); });
  checkBlock(card, kSmallBlock);
});

const Scenario heldSegments("more held segments than slots hold up no job, and stay whole", [] {
  Card& card = Card::open(kOurs);
  const auto blockOf = [](uint64_t stream) { return Block{kKey42, stream, 1, 7, 999}; };
  std::vector<std::unique_ptr<HeldSegment>> held;
  while (held.size() < 20) held.push_back(card.generateAndHold(blockOf(held.size()), kScaled));
  checkBlock(card, kSmallBlock);
  for (size_t stream = 0; stream < held.size(); ++stream) {
    checkHeld(*held[stream], blockOf(stream), kScaled);
  }
});

const Scenario slowReader("a reader keeps its slot while other jobs run", [] {
  Card& card = Card::open(withComputeUnits(1));
  card.generate({kKey42, 0, 16, 0, 10}, [&](const Tile& tile) {
    std::jthread([&] {
      for (uint64_t job = 1; job <= 8; ++job) checkBlock(card, {kKey42, 16 * job, 16, 0, 10});
    }).join();
    checkTile({kKey42, 0, 16, 0, 10}, tile);
  });
});

const Scenario twoChannels("one transfer goes on while another is stuck", [] {
  injectFault("transfer-hangs", kOpeningRuns + 1, 1);
  Card& card = Card::open(kOurs);
  std::atomic<bool> cancel = false;
  const std::jthread stuck([&] {
    CHECK(throws<Cancelled>([&] { card.generateAndHold(kShortStream, {}, {&cancel}); }));
  });
  while (cardStatistics().runs == kOpeningRuns) std::this_thread::sleep_for(1ms);
  checkHeld(*card.generateAndHold(kShortStream, {}), kShortStream, {});
  cancel = true;
});

constexpr std::pair<const char*, const char*> kStreamFaults[] = {
    {"start-fails", "could not start"},
    {"run-fails", "state 5"},
    {"run-hangs", "did not end within 500 ms"},
    {"run-skipped", "without writing its status"},
    {"bus-error", "memory answered with an error"},
    {"transfer-fails", "transfer from the card failed"},
    {"transfer-hangs", "did not end within 500 ms"},
    {"transfer-cut-short", "wrong normal at position 999 of stream 3"},
    {"wrong-output", "wrong normal at position 7 of stream 3"},
};

const bool streamFaultsRegistered = [] {
  for (const auto& [fault, text] : kStreamFaults) {
    for (const bool holds : {false, true}) {
      const std::string name = fault;
      Scenario((holds ? "in a held segment: " : "in a stream: ") + name, [=, message = text] {
        injectFault(name, kOpeningRuns + 1);
        Card& card = Card::open(kOurs);
        const Wait wait = name.ends_with("hangs") ? Wait{.runTimeout = 500ms} : Wait{};
        const SegmentSink unreached = [](const Segment&) { CHECK(false); };
        expectFailure(Step::kRun, message, [&] {
          if (holds) card.generateAndHold(kShortStream, kScaled, wait);
          if (!holds) card.generateStreams(kShortStream, kScaled, unreached, wait);
        });
        CHECK(Card::usage().words == 0);
      });
    }
  }
  return true;
}();

}  // namespace
}  // namespace thundering::test
