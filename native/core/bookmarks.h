// A cache of the generator's state at the ends of recent blocks. A block that resumes there needs
// no jump, and a bank need not work out its streams' states again. Callers therefore keep no state
// but a position, and a miss costs only time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/word_block.h"

namespace thundering {

struct Bookmark {
  Key key;
  uint64_t firstStream;
  size_t streams;
  uint64_t position;
  uint64_t root;
  uint32_t* decorrelators;  // in the layout of the kernel that owns the bookmark
  bool isValid;             // whether the three fields above are set

  bool isAt(uint64_t wanted) const { return isValid && position == wanted; }

  void moveTo(const WordBlock& done, uint64_t nextRoot) {
    position = done.position + done.words;
    root = nextRoot;
    // A block that ends at 2^64 wraps to 0, and must not be taken for the stream's start.
    isValid = position > done.position;
  }
};

template <size_t kSlots, size_t kWords>
class Bookmarks {
 public:
  // The bookmark of the block's streams, or a new one with room for `words` words.
  Bookmark& of(const WordBlock& block, size_t words) {
    // A wide bank's blocks recur in the same order, so the search starts at the last hit.
    for (size_t tried = 0; tried < count_; ++tried, last_ = last_ + 1 == count_ ? 0 : last_ + 1) {
      Bookmark& mark = marks_[last_];
      if (mark.firstStream == block.firstStream && mark.streams == block.streams &&
          mark.key == block.key) {
        return mark;
      }
    }
    if (count_ == kSlots || used_ + words > kWords) count_ = used_ = 0;
    last_ = count_++;
    marks_[last_] = {block.key, block.firstStream, block.streams, 0, 0, &storage_[used_], false};
    used_ += words;
    return marks_[last_];
  }

 private:
  size_t count_ = 0;
  size_t used_ = 0;
  size_t last_ = 0;
  // Left uninitialised, so that untouched pages take no memory.
  std::array<Bookmark, kSlots> marks_;
  alignas(64) std::array<uint32_t, kWords> storage_;
};

// Holds the state of a block that bypasses the cache, for that block only.
class ScratchBookmark {
 public:
  Bookmark& blank() {
    mark_.decorrelators = storage_.data();
    mark_.isValid = false;
    return mark_;
  }

 private:
  Bookmark mark_;
  alignas(64) std::array<uint32_t, 4 * WordBlock::kMaxStreams> storage_;
};

}  // namespace thundering
