// The normal array against the core, on a seeded share of all words. `npm run fpga:normals` checks
// every word.
#include "normal_bench.h"

namespace thundering::rtl {
namespace {

constexpr uint32_t kLanes = kernel::kLanes;
constexpr uint32_t kMiddle = 0x80000000, kTailWords = 1 << 27;

void verifyWords(NormalBench& bench, uint64_t rows, Scale scale, auto nextWord) {
  bench.verify(rows, scale, [&](uint64_t) {
    Beat words;
    std::ranges::generate(words, std::ref(nextWord));
    return words;
  });
}

// Each number of leading zeros is as likely as any other.
uint32_t ofAnySize(Random& random, int bits) {
  return static_cast<uint32_t>(random() >> (64 - bits) >> random() % bits);
}

uint32_t eitherSide(Random& random, uint32_t word) { return random() % 2 ? word : ~word; }

void givesRandomWords() {
  Random random(1);
  NormalBench bench(1);
  verifyWords(bench, 50'000, {}, [&] { return static_cast<uint32_t>(random()); });
  bench.verify(100'000, {}, [&](uint64_t) { return rowOfAllWords(random() >> 36); });
}

// Where the centre meets the tails, and where a word's distance from the middle or an end gains a
// bit.
void givesTheBoundaries() {
  NormalBench bench(2);
  const auto around = [&](uint32_t middle) {
    uint32_t word = middle - 8 * kLanes;
    verifyWords(bench, 16, {}, [&] { return word++; });
  };
  for (const uint32_t base : {0u, kMiddle}) {
    around(base);
    for (int bit = 7; bit < 31; ++bit) {
      around(base + (1 << bit));
      around(base - (1 << bit));
    }
  }
}

void givesTheFarTailsAndTheMiddle() {
  Random random(3);
  NormalBench bench(3);
  uint32_t next = 0;
  verifyWords(bench, 1024, {}, [&] { return next++ - 512 * kLanes; });
  verifyWords(bench, 3000, {}, [&] { return eitherSide(random, ofAnySize(random, 27)); });
  verifyWords(bench, 10'000, {},
              [&] { return eitherSide(random, kMiddle + ofAnySize(random, 31)); });
  // There the polynomials' argument is tiny.
  verifyWords(bench, 10'000, {},
              [&] { return eitherSide(random, kTailWords + ofAnySize(random, 27)); });
}

void picksEveryNumberOfTails() {
  Random random(4);
  NormalBench bench(4);
  bench.verify(3000, {}, [&](uint64_t) {
    const uint64_t tailsIn16 = random() % (kLanes + 1);
    Beat words;
    for (uint32_t& word : words) {
      const uint32_t start = random() % kLanes < tailsIn16 ? 0 : kMiddle;
      word = eitherSide(random, start + random() % (kTailWords / 2));
    }
    return words;
  });
}

void scales() {
  Random random(5);
  NormalBench bench(5);
  for (int round = 0; round < 400; ++round) {
    const Scale scale = randomScale(random);
    require(kernel::canScale(scale.mean, scale.sd), "the kernel takes this scale");
    verifyWords(bench, 100, scale,
                [&] { return eitherSide(random, kMiddle + ofAnySize(random, 31)); });
  }
  const float least = 0x1p-60f, most = 0x1.fffffep59f;
  for (const float sd : {least, most}) {
    for (const float mean : {0.0f, -0.0f, least, -least, most, -most}) {
      verifyWords(bench, 30, {mean, sd}, [&] {
        return eitherSide(random, (random() % 8 ? kMiddle : 0) + ofAnySize(random, 31));
      });
    }
  }
}

// Each sd puts a word's product one low bit above a tie that would round down. By chance, only one
// product in millions would depend on that bit.
void roundsProductsJustAboveATie() {
  Random random(7);
  NormalBench bench(7);
  constexpr uint32_t kLeadingOne = 1 << 23;
  for (int bit = 0; bit < 23;) {
    const auto word = static_cast<uint32_t>(random());
    const uint32_t normal = normalsOf({word}, {})[0] % kLeadingOne + kLeadingOne;
    uint32_t inverse = normal;  // Modulo 2^24, by Newton's method, if `normal` is odd.
    for (int step = 0; step < 3; ++step) inverse *= 2 - normal * inverse;
    const uint32_t lowBits = kLeadingOne + (1 << bit), sd = lowBits * inverse % (1 << 24);
    const uint64_t product = uint64_t{normal} * sd;
    if (product >> 47 == 0 || product % (1 << 25) != lowBits) continue;
    verifyWords(bench, 1, {0, static_cast<float>(sd)}, [&] { return word; });
    ++bit;
  }
}

// The mean is minus one word's value, so that word gives zero, and its neighbours lose most bits.
void cancelsTheMean() {
  Random random(6);
  NormalBench bench(6);
  for (int round = 0; round < 60; ++round) {
    const auto word = static_cast<uint32_t>(random());
    const float sd = std::clamp(randomScale(random).sd, 0x1p-30f, 0x1p30f);
    const float mean = -std::bit_cast<float>(normalsOf({word}, {0, sd})[0]);
    verifyWords(bench, 20, {mean, sd},
                [&] { return word + eitherSide(random, ofAnySize(random, 31)); });
  }
}

}  // namespace
}  // namespace thundering::rtl

int main(int argc, char** argv) {
  using namespace thundering::rtl;
  const std::initializer_list<Case> cases = {
      {"gives the boundaries", givesTheBoundaries},
      {"gives the far tails and the middle", givesTheFarTailsAndTheMiddle},
      {"gives random words", givesRandomWords},
      {"picks every number of tails", picksEveryNumberOfTails},
      {"scales by random means and sds", scales},
      {"rounds products just above a tie", roundsProductsJustAboveATie},
      {"cancels the mean", cancelsTheMean},
  };
  return runCases(cases, argc, argv);
}
