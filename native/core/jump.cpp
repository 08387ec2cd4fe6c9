#include "core/jump.h"

#include <array>

#include "core/root.h"

namespace thundering {
namespace {

constexpr Jump kNoJump{1, 0};
constexpr Jump kOneStep{2, 0};

constexpr Jump plus(Jump a, Jump b) { return {a.low ^ b.low, a.high ^ b.high}; }

constexpr Jump timesT(Jump a) {
  const Jump shifted{a.low << 1, a.high << 1 | a.low >> 63};
  const uint64_t carry = 0 - (a.high >> 63);
  return plus(shifted, {kCharacteristic.low & carry, kCharacteristic.high & carry});
}

using DigitTable = std::array<Jump, 16>;

// `a` times each polynomial of degree below four.
constexpr DigitTable multiplesOf(Jump a) {
  DigitTable multiples{};
  for (unsigned bit = 1; bit < 16; bit <<= 1, a = timesT(a)) {
    for (unsigned rest = 0; rest < bit; ++rest) multiples[bit + rest] = plus(a, multiples[rest]);
  }
  return multiples;
}

constexpr DigitTable kOverflowMultiples = multiplesOf(kCharacteristic);

// Entry [d][v] jumps v * 16^d steps. Built at first use, which is quicker than downloading it.
struct Powers {
  std::array<DigitTable, 32> byDigit;

  Powers() {
    Jump unit = kOneStep;
    for (DigitTable& table : byDigit) {
      table[0] = kNoJump;
      for (unsigned value = 1; value < 16; ++value) table[value] = table[value - 1].then(unit);
      unit = table[15].then(unit);
    }
  }
};

}  // namespace

Jump Jump::then(Jump other) const {
  if (*this == kNoJump) return other;
  if (other == kNoJump) return *this;
  const DigitTable multiples = multiplesOf(*this);
  Jump product{0, 0};
  for (uint64_t half : {other.high, other.low}) {
    for (int digit = 0; digit < 16; ++digit, half <<= 4) {
      const Jump shifted{product.low << 4, product.high << 4 | product.low >> 60};
      product = plus(plus(shifted, multiples[half >> 60]), kOverflowMultiples[product.high >> 60]);
    }
  }
  return product;
}

Jump Jump::over(uint64_t streams, uint64_t words) {
  static const Powers powers;
  Jump total = kNoJump;
  const auto include = [&total](uint64_t count, const DigitTable* table) {
    for (; count != 0; count >>= 4, ++table) total = total.then((*table)[count % 16]);
  };
  include(words, &powers.byDigit[0]);
  include(streams, &powers.byDigit[16]);
  return total;
}

Decorrelator Jump::operator()(Decorrelator state) const {
  Decorrelator sum{};
  for (Jump rest = *this; rest != Jump{};
       rest = {rest.low >> 1 | rest.high << 63, rest.high >> 1}) {
    const auto mask = static_cast<uint32_t>(0 - (rest.low & 1));
    sum = {sum.x ^ (state.x & mask), sum.y ^ (state.y & mask), sum.z ^ (state.z & mask),
           sum.w ^ (state.w & mask)};
    state.next();
  }
  return sum;
}

uint64_t rootAt(const Key& key, uint64_t position) {
  return kRootStep.repeated(position)(key.root);
}

Decorrelator decorrelatorAt(const Key& key, uint64_t stream, uint64_t position) {
  return Jump::over(stream, position)(key.decorrelator);
}

}  // namespace thundering
