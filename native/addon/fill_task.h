#pragma once

#include <vector>

#include "addon/task.h"
#include "core/fill.h"

namespace thundering {

class FillTask : public Task {
 public:
  FillTask(const Job& job, size_t threads)
      : Task(shareCount(job, threads)), job_(job), results_(shares) {}

  void runShare(size_t share, Workspace& workspace) noexcept override {
    results_[share] = fill(workspace, shareOf(job_, share, shares), stop);
  }

  FillResult result() const {
    for (const FillResult& result : results_) {
      if (result.status != Status::ok) return result;
    }
    return {Status::ok, shares == 1 ? results_[0].words : job_.fixedWords()};
  }

 private:
  const Job job_;
  std::vector<FillResult> results_;
};

}  // namespace thundering
