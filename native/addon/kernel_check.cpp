#include "addon/kernel_check.h"

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/walker.h"

namespace thundering {
namespace {

// The key of seed 42.
constexpr Key kKey{
    0x8d8e560ab45c4773, 0x7e1310d1ce45a0a8, {0x0a899f15, 0x3b88dac4, 0x65dc176b, 0x49803a1b}};

// The fewest for which a lone stream fills the lanes of every kernel.
constexpr size_t kWords = 192;
constexpr size_t kBankStreams = 16, kBankRows = 4;

// The digests of stream 0's first words, and of the bank's first rows.
constexpr uint64_t kStreamDigest = 0xeef60a9f278241c5, kBankDigest = 0xc96e97a1c935b52;

// Every path pays, so the sums hold each bit of a normal and an exponential of every word.
constexpr montecarlo::PayoffPlan kPlan{
    .deviation = 0.7f, .drift = -0.1f, .sign = 1, .threshold = 0, .top = 128};
constexpr montecarlo::PayoffSums kSums{0x19f19e8f500000, 0x54184cc7432d};

// Kernels may read 64 words past the last.
using Words = std::array<uint32_t, kWords + 64>;

// FNV-1a's step, on words.
uint64_t digestOf(const Words& words, size_t count) {
  uint64_t digest = 0;
  for (size_t n = 0; n < count; ++n) digest = (digest ^ words[n]) * 0x100000001b3;
  return digest;
}

}  // namespace

const char* checkKernels(Workspace& workspace) {
  alignas(64) Words words{};
  workspace.words({kKey, 0, kBankStreams, 0, kBankRows, WordOrder::interleaved, kBankStreams},
                  words.data());
  if (digestOf(words, kBankStreams * kBankRows) != kBankDigest) return "wrong words for a bank";

  workspace.words({kKey, 0, 1, 0, kWords, WordOrder::interleaved, 1}, words.data());
  if (digestOf(words, kWords) != kStreamDigest) return "wrong words for a stream";
  Walker walker = Walker::at(kKey, 0, 0);
  for (size_t n = 0; n < kWords; ++n) {
    if (walker.next() != words[n]) return "other words than the scalar reference";
  }

  const montecarlo::PayoffSums sums = workspace.kernels.sumPayoffs(kPlan, words.data(), kWords);
  if (sums.excesses != kSums.excesses || sums.squares != kSums.squares) {
    return "wrong floats, as fused multiply-add or fast math would";
  }
  return nullptr;
}

}  // namespace thundering
