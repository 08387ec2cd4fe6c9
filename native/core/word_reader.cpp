#include "core/word_reader.h"

#include <algorithm>
#include <cstring>

#include "core/workspace.h"

namespace thundering {

void WordReader::open(const Key& key, uint64_t stream, uint64_t position, size_t expected) {
  constexpr size_t kFewestWords = 16;
  if (key == key_ && stream == stream_ && position >= start_ && position - start_ <= end_) {
    next_ = static_cast<size_t>(position - start_);
  } else {
    key_ = key;
    stream_ = stream;
    start_ = position;
    next_ = end_ = 0;
    refillWords_ = kFewestWords;
  }
  refillWords_ = std::max(refillWords_, std::min(expected, kCapacity));
}

void WordReader::read(std::span<uint32_t> out) {
  while (!out.empty()) {
    const std::span<const uint32_t> ready = peek();
    const size_t count = std::min(ready.size(), out.size());
    std::copy_n(ready.begin(), count, out.begin());
    skip(count);
    out = out.subspan(count);
  }
}

void WordReader::refill(size_t count) {
  const size_t kept = end_ - next_, made = std::max(refillWords_, count);
  std::memmove(words_.data(), words_.data() + next_, kept * sizeof(uint32_t));
  start_ += next_;
  next_ = 0;
  end_ = kept + made;
  workspace_.words({key_, stream_, 1, start_ + kept, made, WordOrder::planar, made}, &words_[kept]);
  refillWords_ = std::min(2 * refillWords_, kCapacity);
}

}  // namespace thundering
