// Our own threads, so that long fills never take those that libuv keeps for files and DNS.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "addon/task.h"

namespace thundering {

// One thread submits work and destroys the pool.
class Pool {
 public:
  // A thread that has had no work for `idleLimit` ends, and a workspace is freed with it.
  explicit Pool(const Kernels& kernels,
                std::chrono::milliseconds idleLimit = std::chrono::seconds(2))
      : kernels_(kernels), idleLimit_(idleLimit) {}
  // Stops every task, and returns once no thread touches any.
  ~Pool();

  // `onDone` is called on a pool thread. Among tasks with the same nonzero `queue`, only one
  // share of each index runs at a time, so work can be queued ahead without taking more threads.
  void start(Task& task, uint32_t queue, std::function<void()> onDone);

  // Blocks until the task is done. The caller takes every share that no thread has started.
  void run(Task& task, Workspace& workspace);

  // The most threads that it starts, unless a task has more shares.
  static size_t usualThreads();

  // The workspaces that no share is using.
  size_t spareWorkspaceCount();

 private:
  struct Submission {
    Task& task;
    uint32_t queue;
    size_t unfinished;
    std::function<void()> onDone;
  };
  struct Share {
    std::shared_ptr<Submission> submission;
    size_t index;
  };
  using Shares = std::list<Share>;
  using Lock = std::unique_lock<std::mutex>;

  void enqueue(const std::shared_ptr<Submission>& submission, size_t sharesForOthers);
  void wake(size_t threads);
  Shares::iterator findRunnable();
  void execute(Shares::iterator share, Workspace& workspace, Lock& lock);
  void serve();
  void retire(Lock& lock);

  const Kernels& kernels_;
  const std::chrono::milliseconds idleLimit_;
  std::mutex mutex_;
  std::condition_variable submissionDone_;
  // A stack: the thread that worked last has warm caches, and a core that is not the caller's.
  // Those at the bottom are left to retire.
  std::vector<std::condition_variable*> sleepers_;
  Shares waiting_, running_;
  std::vector<std::thread> threads_;
  // A thread cannot join itself, so the next to retire does that, or else the destructor.
  std::thread lastRetired_;
  // A stack, so that consecutive tasks find each other's bookmarks.
  std::vector<std::unique_ptr<Workspace>> spareWorkspaces_;
  bool isClosing_ = false;
};

}  // namespace thundering
