// Every kernel that this CPU can run, against the scalar reference.
#include <doctest.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "core/fill.h"
#include "core/request.h"

namespace thundering {
namespace {

// Seed 42.
constexpr Key kKey{
    0x8d8e560ab45c4773, 0x7e1310d1ce45a0a8, {0x0a899f15, 0x3b88dac4, 0x65dc176b, 0x49803a1b}};

// The output starts `offset` bytes into an allocation that ends with it, so ASan sees any overrun.
std::vector<std::byte> run(Workspace& workspace, const Request& request, size_t offset = 0) {
  const size_t values = static_cast<size_t>(request.steps) * request.streams;
  std::vector<std::byte> memory(offset + values * sizeOf(request.element));
  Job job;
  REQUIRE(makeJob(request, workspace.kernels, {}, std::span(memory).subspan(offset), job) ==
          Status::ok);
  REQUIRE(fill(workspace, job, StopFlag{false}).status == Status::ok);
  return memory;
}

uint64_t wordsOf(const Request& request) {
  return static_cast<uint64_t>(request.steps) * sizeOf(request.element) / 4;
}

class Comparison {
 public:
  Comparison() {
    for (const Kernels* kernels : usableKernels()) {
      if (kernels != &kScalarKernels) workspaces_.push_back(std::make_unique<Workspace>(*kernels));
    }
    REQUIRE(!workspaces_.empty());
  }

  void check(const Request& request, size_t offset) {
    const std::vector<std::byte> expected = run(*reference_, request, offset);
    for (const auto& workspace : workspaces_) {
      INFO(std::string(workspace->kernels.name), ": ", request.streams, " streams, ", request.steps,
           " steps, planar ", request.isPlanar, ", element ", static_cast<int>(request.element));
      REQUIRE((run(*workspace, request, offset) == expected));
    }
  }

 private:
  std::unique_ptr<Workspace> reference_ = std::make_unique<Workspace>(kScalarKernels);
  std::vector<std::unique_ptr<Workspace>> workspaces_;
};

constexpr Element kElements[] = {Element::uint32, Element::uint64, Element::float32,
                                 Element::float64};

TEST_CASE("the expected kernel is chosen") {
  std::string names;
  for (const Kernels* kernels : usableKernels()) names += std::string(" ") + kernels->name;
  MESSAGE("kernels under test:", names);
#ifdef __x86_64__
  for (const std::string name : {"avx512", "avx2"}) {
    if (!findKernels(name)) MESSAGE("skipped, as this CPU lacks it: ", name);
  }
#endif
  const char* expected = std::getenv("EXPECTED_KERNEL");
  if (expected) CHECK(std::string(usableKernels().front()->name) == expected);
  CHECK(usableKernels().back() == &kScalarKernels);
}

TEST_CASE("the scalar reference gives the known answers") {
  CHECK(Walker::at(kKey, 0, 0).next() == 0xb5a13644);
  CHECK(Walker::at(kKey, 2047, 3).next() == 0xada1c45c);
  CHECK(Walker::at(kKey, 0, 1001).next() == 0x03a7b936);
  CHECK(Walker::at(kKey, uint64_t{1} << 63, 0).next() == 0x15708605);
  CHECK(Jump::over(1, 0) == Jump{0x821e534335aac71c, 0xd8cd644ef52e65c4});
}

TEST_CASE("a jump equals its steps") {
  Walker walker = Walker::at(kKey, 9, 0);
  for (uint64_t position = 0; position < 5000; ++position) {
    REQUIRE(Walker::at(kKey, 9, position).next() == walker.next());
  }
}

TEST_CASE("one stream, at every short length and alignment") {
  Comparison comparison;
  Request request{};
  request.key = kKey;
  request.streams = 1;
  request.element = Element::uint32;
  for (size_t steps = 0; steps < 1200; ++steps) {
    request.steps = static_cast<double>(steps);
    comparison.check(request, steps % 67);
    request.position += steps;
  }
}

TEST_CASE("banks of every shape, fill after fill") {
  Comparison comparison;
  std::mt19937_64 random(1);
  std::vector<uint32_t> counts{63, 64, 65, 100, 1000, 2048, 4096, 4097, 9000};
  for (uint32_t count = 1; count <= 34; ++count) counts.push_back(count);
  for (const uint32_t count : counts) {
    for (const uint64_t first :
         {random() >> 1, (uint64_t{1} << 32) - count / 2, 0 - uint64_t{count}}) {
      Request request{};
      request.key = kKey;
      request.key.root = random();
      request.firstStream = first;
      request.streams = count;
      request.position = random() >> 1;
      for (const size_t mostValues :
           {size_t{3} * count, size_t{150'000}, size_t{9} * count, size_t{20'000}}) {
        request.element = kElements[random() % 4];
        request.isPlanar = random() % 2;
        request.steps = static_cast<double>(1 + random() % (mostValues / count));
        comparison.check(request, random() % 16 * 4);
        request.position += wordsOf(request);
      }
    }
  }
}

// The scalar reference's first words of a run of streams, from which blocks are checked.
class KnownWords {
 public:
  static constexpr size_t kStreams = 14'000, kWords = 8;

  KnownWords(const Key& key, uint64_t firstStream) : key_(key), firstStream_(firstStream) {
    for (size_t s = 0; s < kStreams; ++s) {
      Walker walker = Walker::at(key, firstStream + s, 0);
      for (size_t n = 0; n < kWords; ++n) words_.push_back(walker.next());
    }
  }

  // The block's streams are counted from the first that is known.
  void check(Workspace& workspace, WordBlock block) const {
    const auto first = static_cast<size_t>(block.firstStream);
    block.key = key_;
    block.firstStream += firstStream_;
    block.stride = block.order == WordOrder::planar ? block.words : block.streams;
    std::vector<uint32_t> expected(block.streams * block.words), made(expected.size());
    for (size_t s = 0; s < block.streams; ++s) {
      for (size_t n = 0; n < block.words; ++n) {
        expected[block.indexOf(s, n)] = words_[(first + s) * kWords + block.position + n];
      }
    }
    workspace.words(block, made.data());
    INFO(std::string(workspace.kernels.name), ": ", block.streams, " streams from ", first, ", ",
         block.words, " words from ", block.position, ", skips ", block.skipsBookmarks);
    REQUIRE((made == expected));
  }

 private:
  Key key_;
  uint64_t firstStream_;
  std::vector<uint32_t> words_;
};

TEST_CASE("a block may follow on from the streams before it, but only from its own") {
  Key otherKey = kKey;
  ++otherKey.decorrelator.x;
  const KnownWords low(kKey, 0), other(otherKey, 0), high(kKey, 0 - uint64_t{KnownWords::kStreams});
  for (const Kernels* kernels : usableKernels()) {
    if (kernels == &kScalarKernels) continue;
    const auto workspace = std::make_unique<Workspace>(*kernels);
    std::mt19937_64 random(2);
    const auto seldom = [&] { return random() % 10 == 0; };
    WordBlock block{kKey, 0, 0, 0, 1, WordOrder::interleaved, 0, true};
    for (int turn = 0; turn < 600; ++turn) {
      block.firstStream += block.streams;
      if (seldom()) block.firstStream -= random() % (block.firstStream + 1);
      if (seldom()) block.firstStream += random() % 40;
      const size_t sizes[] = {4096, 4096 - random() % 40, 1 + random() % 4096, 1 + random() % 200};
      block.streams = sizes[random() % 4];
      if (block.firstStream + block.streams > KnownWords::kStreams) block.firstStream = 0;
      if (seldom()) block.position = random() % 4;
      if (seldom()) block.words = 1 + random() % 5;
      if (seldom()) block.skipsBookmarks = !block.skipsBookmarks;
      block.order = random() % 2 ? WordOrder::planar : WordOrder::interleaved;
      (seldom() ? other : low).check(*workspace, block);
    }
    // Stream 2^64 must not pass for stream 0.
    block = {kKey, KnownWords::kStreams - 256, 256, 0, 1, WordOrder::interleaved, 0, true};
    high.check(*workspace, block);
    block.firstStream = 0;
    low.check(*workspace, block);
  }
}

TEST_CASE("a stream's end does not pass for its start") {
  Comparison comparison;
  for (const uint32_t count : {1u, 40u}) {
    Request request{};
    request.key = kKey;
    request.streams = count;
    request.element = Element::uint32;
    request.steps = 2000;
    request.position = 0 - uint64_t{2000};
    comparison.check(request, 0);
    request.position = 0;
    comparison.check(request, 0);
  }
}

}  // namespace
}  // namespace thundering
