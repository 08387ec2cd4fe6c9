// Takes runs from any thread and starts them in order, each on a compute unit that is free. The
// next starts before the last is transferred, so the kernel, the transfer and the reader all work
// at once.
#pragma once

#include <list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fpga/driver/device.h"
#include "fpga/driver/transfer_threads.h"

namespace thundering::fpga {

inline constexpr char kClosedAtExit[] = "The card is closed, since the process is exiting.";

struct Submission {
  RunRequest request;
  std::optional<size_t> computeUnit{};  // Any, unless this is set.
};

class RunQueue {
  using Lock = OwnerThread::Lock;

  enum class State { kQueued, kOnCard, kInTransfer, kDone, kBeingRead, kHeld };

  struct Entry {
    Submission submission;
    State state = State::kQueued;
    bool abandoned = false;
    SlotId place{};
    RunResult result{};
    std::unique_ptr<uint32_t[]> evicted{};  // Its rows, once it has given up its slot.

    bool isUnderWay() const { return state == State::kOnCard || state == State::kInTransfer; }
  };

  using EntryIterator = std::list<Entry>::iterator;

 public:
  // A place in the queue, and later the buffers of the result. Destroying it gives up both.
  // A job must await its runs in the order it made them.
  class Run {
   public:
    Run(const Lock&, RunQueue& queue, Submission submission);
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;
    ~Run();

    const RunResult& await(const Wait& wait);
    // Once it has been awaited.
    size_t computeUnit() const { return entry_->place.computeUnit; }

    // Stops reading the result, but keeps its rows for later. The queue may then move them, so
    // resume() says where they are. It throws only if the card has been closed.
    void hold();
    const uint32_t* resume();

   private:
    RunQueue& queue_;
    EntryIterator entry_;
  };

  RunQueue(OwnerThread& owner, Device& device) : owner_(owner), device_(device) {}

  // Once, before any run.
  void setComputeUnits(std::vector<std::string> names);
  size_t computeUnits() const { return names_.size(); }

  // All at once, so that they start together.
  std::list<Run> submit(std::vector<Submission> submissions);

  // Marks the card as failed for the rest of the process, and throws its first failure.
  [[noreturn]] void fail(size_t computeUnit, const std::string& reason, Step step = Step::kRun);
  void throwIfFailed();

  // From here on, failures belong to the run step.
  void passSelfTest();

  // Refuses all further work, and waits until no thread reads or fills a buffer and, briefly, for
  // the kernel. Returns whether the buffers may be freed.
  bool drain();

  // Jobs count their runs once they have checked them.
  void count(const Usage& checked);
  Usage usage();

 private:
  void recordFailure(const Lock&, size_t computeUnit, const std::string& cause, Step step);
  void schedule(const Lock& lock);
  void pump();
  std::vector<EntryIterator> takeEnded();
  bool canStartOn(size_t computeUnit, const Entry& entry) const;
  std::optional<SlotId> freeSlotFor(const Lock&, EntryIterator next) const;
  std::optional<SlotId> evictFor(const Lock&, EntryIterator next);
  bool startNext();
  void transfer(EntryIterator entry);
  const Entry* oldest(State state) const;

  OwnerThread& owner_;
  Device& device_;
  std::vector<std::string> names_;
  std::optional<TransferThreads> transfers_;

  // For the owner thread only.
  std::vector<EntryIterator> running_;  // Oldest first, and at most one on each compute unit.
  size_t lastStarted_ = 0;
  size_t lastCalled_ = 0;  // The compute unit to blame if the device throws.

  std::list<Entry> entries_;
  std::optional<CardError> failure_;
  Usage usage_;
  uint64_t progress_ = 0;
  bool scheduled_ = false;
  bool selfTested_ = false;
  bool draining_ = false;
  bool closed_ = false;
};

}  // namespace thundering::fpga
