#pragma once

#include <cstddef>
#include <cstdint>

#include "core/job.h"
#include "core/workspace.h"

namespace thundering {

// Work that is split into independent parts, its "shares". Any thread may run any of them.
class Task {
 public:
  explicit Task(size_t shareCount) : shares(shareCount) {}
  virtual ~Task() = default;

  virtual void runShare(size_t share, Workspace& workspace) noexcept = 0;

  const size_t shares;
  StopFlag stop{false};
};

}  // namespace thundering
