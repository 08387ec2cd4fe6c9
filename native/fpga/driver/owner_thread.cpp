#include "fpga/driver/owner_thread.h"

#include <algorithm>
#include <thread>

namespace thundering::fpga {
namespace {

using namespace std::chrono_literals;

constexpr auto kCancelCheckPeriod = 5ms;

}  // namespace

OwnerThread::OwnerThread() {
  std::thread([this] { serve(); }).detach();
}

bool OwnerThread::waitUntil(Lock& lock, const std::function<bool()>& ready,
                            std::chrono::milliseconds timeout, const std::atomic<bool>* cancel) {
  // Each wait counts for at most 100 ms, so that a suspended or debugged process does not time out.
  for (auto waited = 0ns;;) {
    if (cancel && cancel->load()) throw Cancelled();
    if (ready()) return true;
    if (waited >= timeout) return false;
    const auto start = std::chrono::steady_clock::now();
    changed_.wait_for(lock, kCancelCheckPeriod);
    waited += std::min<std::chrono::nanoseconds>(std::chrono::steady_clock::now() - start, 100ms);
  }
}

void OwnerThread::post(const Lock&, Task task) {
  entries_.push_back({std::move(task), false});
  posted_.notify_one();
}

bool OwnerThread::call(Task task, std::chrono::milliseconds timeout,
                       const std::atomic<bool>* cancel) {
  Lock held = lock();
  post(held, std::move(task));
  const auto entry = std::prev(entries_.end());
  entry->awaited = true;

  struct Release {
    std::list<Entry>& entries;
    std::list<Entry>::iterator entry;
    ~Release() {
      entry->awaited = false;
      if (entry->finished) entries.erase(entry);
    }
  } release{entries_, entry};

  const auto hasFinished = [&] { return entry->finished; };
  if (!waitUntil(held, hasFinished, timeout, cancel)) return false;
  if (entry->error) throw *entry->error;
  return true;
}

void OwnerThread::serve() {
  Lock held = lock();
  for (;;) {
    const auto entry = std::find_if(entries_.begin(), entries_.end(),
                                    [](const Entry& candidate) { return !candidate.finished; });
    if (entry == entries_.end()) {
      posted_.wait(held);
      continue;
    }
    held.unlock();
    try {
      entry->task();
    } catch (const CardError& error) {
      entry->error = error;
    } catch (const std::exception& error) {
      entry->error = CardError(Step::kRun, std::string("The FPGA driver failed: ") + error.what());
    }
    held.lock();
    entry->finished = true;
    if (!entry->awaited) entries_.erase(entry);
    notify();
  }
}

}  // namespace thundering::fpga
