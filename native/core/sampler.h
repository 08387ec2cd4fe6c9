#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "core/element.h"
#include "core/word_reader.h"

namespace thundering {

// The FNV-1a hash of a law's name. TypeScript and C++ must agree on that name, on the
// order of the parameters, and on the number of words in an attempt.
enum class LawId : uint32_t {
  byType,  // no distribution: uniform over the array's type
};

constexpr LawId lawIdOf(std::string_view name) {
  uint32_t hash = 0x811C9DC5;
  for (const char letter : name) hash = (hash ^ static_cast<uint8_t>(letter)) * 0x01000193;
  return LawId{hash};
}

// A distribution's scalar parameters. Arrays, of any length, go in the sampler's table.
using Parameters = std::array<double, 16>;

// Value i takes entry `first + (phase + i / repeat) % period` of each array of parameters.
struct Entries {
  size_t first = 0, period = 1, phase = 0, repeat = 1;
};

// How words become values. With neither function set, the words are the values.
//
// Parameters and tables come by way of JavaScript, which holds them to the limits within which the
// values mean something. Whatever they are, a sampler must end, and stay within its memory.
struct Sampler {
  LawId lawId;
  Element element;
  // 1 or 2 if fixed-width, else 0.
  size_t wordsPerValue;
  Parameters parameters;
  std::span<const uint32_t> table;
  // Bit j is set if parameter j is an array. The table is those arrays, one after another.
  uint32_t arrayMask = 0;
  // The length of those arrays, or of a multivariate value.
  size_t dimension = 1;
  Entries entries = {};

  // The values that are made together, and that no part of a job may split.
  size_t grain = 1;
  // For a fixed width. It may read up to 64 words past the last, but writes exactly `count` values.
  void (*transform)(const Sampler&, const uint32_t* words, size_t count, std::byte* out) = nullptr;
  // For one stream, at a variable width. It reads as many words as it needs.
  void (*draw)(const Sampler&, WordReader& reader, size_t count, std::byte* out) = nullptr;
};

}  // namespace thundering
