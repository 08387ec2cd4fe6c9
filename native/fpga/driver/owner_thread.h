// The one thread that calls XRT for all but transfers, since some of its tables have no locks.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <list>
#include <mutex>
#include <optional>

#include "fpga/driver/card.h"

namespace thundering::fpga {

// Never destroyed, since other threads may still be waiting on it as the process exits.
class OwnerThread {
 public:
  using Lock = std::unique_lock<std::mutex>;
  using Task = std::function<void()>;

  OwnerThread();

  // One lock guards all that the driver's threads share. Nobody holds it while calling XRT.
  Lock lock() { return Lock(mutex_); }

  // Wakes those in waitUntil.
  void notify() { changed_.notify_all(); }

  // Returns false if `timeout` passes first, and throws Cancelled if `cancel` is set first.
  bool waitUntil(Lock& lock, const std::function<bool()>& ready, std::chrono::milliseconds timeout,
                 const std::atomic<bool>* cancel = nullptr);

  // Queues a task, and does not wait for it.
  void post(const Lock& lock, Task task);

  // Runs a task and passes on its CardError; waits as waitUntil does. The task may outlive the
  // call, so it must own what it captures.
  bool call(Task task, std::chrono::milliseconds timeout,
            const std::atomic<bool>* cancel = nullptr);

 private:
  struct Entry {
    Task task;
    bool awaited;
    bool finished = false;
    std::optional<CardError> error{};
  };

  [[noreturn]] void serve();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::condition_variable posted_;
  std::list<Entry> entries_;
};

}  // namespace thundering::fpga
