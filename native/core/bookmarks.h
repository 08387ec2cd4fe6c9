// Where recent blocks ended. A block that resumes there needs no jump, and a bank need
// not work out its streams' states again. Callers therefore keep no state but a position, and a
// lost bookmark costs only time.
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
  bool isOpen;              // whether the last three fields hold

  bool isAt(uint64_t wanted) const { return isOpen && position == wanted; }

  void moveTo(const WordBlock& done, uint64_t nextRoot) {
    position = done.position + done.words;
    root = nextRoot;
    // A block that ends at 2^64 wraps to 0, and must not be taken for the stream's start.
    isOpen = position > done.position;
  }
};

template <size_t kSlots, size_t kWords>
class Bookmarks {
 public:
  // The bookmark of the block's streams, or a new one with room for `words` words.
  Bookmark& of(const WordBlock& block, size_t words) {
    // The groups of a wide bank come round in order, so the search starts at the last hit.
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

// Room for the state of a block that skips bookmarks. It is never found again.
class ScratchBookmark {
 public:
  Bookmark& blank() {
    mark_.decorrelators = storage_.data();
    mark_.isOpen = false;
    return mark_;
  }

 private:
  Bookmark mark_;
  alignas(64) std::array<uint32_t, 4 * WordBlock::kMaxStreams> storage_;
};

}  // namespace thundering
