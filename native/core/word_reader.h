#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/key.h"

namespace thundering {

struct Workspace;

// Feeds one stream's words to samplers that cannot know how many they will use. What one fill
// leaves unread serves the next, so that single draws need no jump.
class WordReader {
 public:
  static constexpr size_t kMostPeeked = 1024;

  explicit WordReader(Workspace& workspace) : workspace_(workspace) {}

  // `expected` is a guess at how many words will be read.
  void open(const Key& key, uint64_t stream, uint64_t position, size_t expected);

  // Wraps at the stream's end, where the caller must discard what it drew.
  uint64_t position() const { return start_ + next_; }

  uint32_t word() {
    if (next_ == end_) refill();
    return words_[next_++];
  }

  uint64_t twoWords() {
    if (end_ - next_ >= 2) [[likely]] {
      next_ += 2;
      return words_[next_ - 2] | uint64_t{words_[next_ - 1]} << 32;
    }
    const uint64_t low = word();
    return low | uint64_t{word()} << 32;
  }

  // The next words, at least one of them. They stay unread until skipped.
  std::span<const uint32_t> peek() {
    if (next_ == end_) refill();
    return {&words_[next_], end_ - next_};
  }

  // The same, but at least `count` words, which is at most kMostPeeked.
  const uint32_t* peek(size_t count) {
    if (end_ - next_ < count) refill(count);
    return &words_[next_];
  }

  void read(std::span<uint32_t> out);

  void skip(size_t count) { next_ += count; }

 private:
  static constexpr size_t kCapacity = 8064;

  // Keeps the unread words, and makes at least `count` more.
  void refill(size_t count = 1);

  Workspace& workspace_;
  Key key_{};
  uint64_t stream_ = 0;
  uint64_t start_ = 0;
  size_t next_ = 0;
  size_t end_ = 0;
  size_t refillWords_ = 0;
  alignas(64) std::array<uint32_t, kMostPeeked + kCapacity> words_;
};

}  // namespace thundering
