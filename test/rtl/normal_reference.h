// The core's float32 normals, from its scalar sampler.
#pragma once

#include <bit>

#include "axi_memory.h"
#include "core/samplers/normal.h"

namespace thundering::rtl {

struct Scale {
  float mean = 0, sd = 1;
};

// As bits, so that a comparison tells the two zeros apart.
inline Beat normalsOf(const Beat& words, Scale scale) {
  Beat values;
  samplers::normals<float>(words.data(), words.size(), scale.mean, scale.sd, values.data());
  return values;
}

// Any that the kernel takes. The mean is zero, near sd in size, or of any size.
inline Scale randomScale(Random& random) {
  const auto withExponent = [&](int exponent) {
    // Short fractions make products and sums exact, or ties, far more often than chance would.
    const auto fraction =
        static_cast<uint32_t>(random() >> (random() % 2 ? 0 : 40 + random() % 24));
    const uint32_t shifted = random() % 2 ? fraction : fraction << random() % 23;
    return std::bit_cast<float>((127 + std::clamp(exponent, -60, 59)) << 23 | (shifted & 0x7FFFFF));
  };
  const auto upTo = [&](int most) { return static_cast<int>(random() % (2 * most + 1)) - most; };
  const int exponent = upTo(62);
  const float sizes[] = {0, withExponent(exponent + upTo(3)), withExponent(exponent + upTo(34)),
                         withExponent(upTo(62))};
  const float size = sizes[random() % 4];
  return {random() % 2 ? size : -size, withExponent(exponent)};
}

}  // namespace thundering::rtl
