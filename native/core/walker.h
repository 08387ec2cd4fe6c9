// The scalar reference: one stream, one word at a time. Every kernel must match it.
#pragma once

#include <cstdint>

#include "core/jump.h"
#include "core/leaf.h"
#include "core/permutation.h"

namespace thundering {

struct Walker {
  uint64_t root;
  uint64_t offset;
  Decorrelator decorrelator;

  static Walker at(const Key& key, uint64_t stream, uint64_t position) {
    return {rootAt(key, position), leafOffset(key, stream), decorrelatorAt(key, stream, position)};
  }

  uint32_t next() {
    const uint64_t leaf = root + offset;
    root = kRootStep(root);
    return permute(leaf) ^ decorrelator.next();
  }
};

}  // namespace thundering
