#include "fpga/driver/run_queue.h"

#include <algorithm>
#include <new>
#include <utility>

namespace thundering::fpga {

using namespace std::chrono_literals;

RunQueue::Run::Run(const Lock&, RunQueue& queue, Submission submission)
    : queue_(queue),
      entry_(queue.entries_.insert(queue.entries_.end(), Entry{std::move(submission)})) {}

RunQueue::Run::~Run() {
  const Lock lock = queue_.owner_.lock();
  // XRT's C API cannot abort a run, so one that is on the card keeps its buffers until it ends.
  if (entry_->isUnderWay()) {
    entry_->abandoned = true;
    return;
  }
  queue_.entries_.erase(entry_);
  queue_.schedule(lock);
}

const RunResult& RunQueue::Run::await(const Wait& wait) {
  Lock lock = queue_.owner_.lock();
  while (!queue_.failure_ && entry_->state != State::kDone) {
    // While this run is queued, any other run's progress resets its timeout. Once it is on the
    // card, only its own does.
    const auto moved = [this, was = entry_->state, seen = queue_.progress_] {
      return queue_.failure_ || entry_->state != was ||
             (was == State::kQueued && queue_.progress_ != seen);
    };
    if (queue_.owner_.waitUntil(lock, moved, wait.runTimeout, wait.cancel)) continue;

    const std::string limit = std::to_string(wait.runTimeout.count()) + " ms";
    const Entry* stuck = entry_->isUnderWay() ? &*entry_ : queue_.oldest(State::kOnCard);
    if (!stuck) stuck = queue_.oldest(State::kInTransfer);
    if (!stuck)
      throw CardError(Step::kRun, "Other jobs kept the card's buffers for " + limit + ".");
    queue_.recordFailure(lock, stuck->place.computeUnit,
                         "a run did not end within " + limit + " (the timeout option)", Step::kRun);
  }
  if (queue_.failure_) throw *queue_.failure_;
  entry_->state = State::kBeingRead;
  return entry_->result;
}

void RunQueue::Run::hold() {
  const Lock lock = queue_.owner_.lock();
  entry_->state = State::kHeld;
  if (queue_.oldest(State::kQueued)) queue_.schedule(lock);
}

const uint32_t* RunQueue::Run::resume() {
  const Lock lock = queue_.owner_.lock();
  if (queue_.closed_) throw CardError(Step::kRun, kClosedAtExit);
  entry_->state = State::kBeingRead;
  return entry_->result.rows;
}

void RunQueue::setComputeUnits(std::vector<std::string> names) {
  const Lock lock = owner_.lock();
  names_ = std::move(names);
  lastStarted_ = names_.size() - 1;
  transfers_.emplace(owner_);
}

std::list<RunQueue::Run> RunQueue::submit(std::vector<Submission> submissions) {
  std::list<Run> runs;  // Outlives the lock, which a run's destructor takes.
  const Lock lock = owner_.lock();
  for (Submission& submission : submissions) runs.emplace_back(lock, *this, std::move(submission));
  schedule(lock);
  return runs;
}

void RunQueue::recordFailure(const Lock&, size_t computeUnit, const std::string& cause, Step step) {
  if (failure_) return;
  const std::string reason =
      names_.size() > 1 ? cause + ", on compute unit " + names_[computeUnit] : cause;
  if (step == Step::kXclbin) {
    failure_.emplace(step, "The xclbin cannot be used: " + reason +
                               ". Build it again from this version of the package.");
  } else if (selfTested_) {
    failure_.emplace(Step::kRun, "The card failed: " + reason +
                                     ". This process will not use it again. Reset it with `xbutil "
                                     "reset` and check it with `xbutil validate`.");
  } else {
    failure_.emplace(Step::kSelfTest,
                     "The card failed its self-test: " + reason +
                         ". Check it with `xbutil validate`. If it passes, build the xclbin again "
                         "from unchanged sources and check that it meets timing.");
  }
  owner_.notify();
}

void RunQueue::fail(size_t computeUnit, const std::string& reason, Step step) {
  const Lock lock = owner_.lock();
  recordFailure(lock, computeUnit, reason, step);
  throw *failure_;
}

void RunQueue::throwIfFailed() {
  const Lock lock = owner_.lock();
  if (failure_) throw *failure_;
}

void RunQueue::passSelfTest() {
  const Lock lock = owner_.lock();
  selfTested_ = true;
}

void RunQueue::count(const Usage& checked) {
  const Lock lock = owner_.lock();
  usage_ += checked;
}

Usage RunQueue::usage() {
  const Lock lock = owner_.lock();
  return usage_;
}

bool RunQueue::drain() {
  Lock lock = owner_.lock();
  closed_ = true;
  draining_ = !failure_;
  if (draining_) failure_.emplace(Step::kRun, kClosedAtExit);
  owner_.notify();
  const auto isKernelIdle = [this] { return !oldest(State::kOnCard); };
  const auto areBuffersIdle = [this] {
    return !oldest(State::kInTransfer) && !oldest(State::kBeingRead);
  };
  if (draining_) owner_.waitUntil(lock, isKernelIdle, 250ms);
  return owner_.waitUntil(lock, areBuffersIdle, 2s);
}

const RunQueue::Entry* RunQueue::oldest(State state) const {
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [state](const Entry& entry) { return entry.state == state; });
  return found == entries_.end() ? nullptr : &*found;
}

void RunQueue::schedule(const Lock& lock) {
  if (!std::exchange(scheduled_, true)) owner_.post(lock, [this] { pump(); });
}

// One short step on the owner thread. It reschedules itself, so that other tasks can run between.
void RunQueue::pump() {
  {
    const Lock lock = owner_.lock();
    scheduled_ = false;
  }
  try {
    if (!device_.isOpen()) running_.clear();
    while (startNext()) continue;
    const std::vector<EntryIterator> ended = takeEnded();
    // First, so that a run's small input does not wait for a DMA channel behind a long transfer.
    while (startNext()) continue;
    const Lock lock = owner_.lock();
    for (const EntryIterator entry : ended) {
      entry->state = State::kInTransfer;
      transfers_->post(lock, [this, entry] { transfer(entry); });
    }
    // Stop polling a failed card: XRT may then return at once, which would make this a busy loop.
    if (!running_.empty() && (!failure_ || draining_)) schedule(lock);
  } catch (const CardError& error) {
    running_.clear();
    recordFailure(owner_.lock(), lastCalled_, error.what(), error.step());
  }
}

// XRT's C API waits for one run only. The oldest is likely to end first, and a short wait for it
// keeps any other compute unit from standing idle for long.
std::vector<RunQueue::EntryIterator> RunQueue::takeEnded() {
  std::vector<EntryIterator> ended, stillRunning;
  for (const EntryIterator entry : running_) {
    const unsigned milliseconds = entry != running_.front() ? 0 : names_.size() > 1 ? 1 : 10;
    lastCalled_ = entry->place.computeUnit;
    (device_.endsWithin(entry->place, milliseconds) ? ended : stillRunning).push_back(entry);
  }
  running_ = std::move(stillRunning);
  return ended;
}

bool RunQueue::canStartOn(size_t computeUnit, const Entry& entry) const {
  const auto isThere = [=](EntryIterator other) { return other->place.computeUnit == computeUnit; };
  return entry.submission.computeUnit.value_or(computeUnit) == computeUnit &&
         std::none_of(running_.begin(), running_.end(), isThere);
}

// Round robin, so that short jobs also use every compute unit.
std::optional<SlotId> RunQueue::freeSlotFor(const Lock&, EntryIterator next) const {
  std::array<std::array<bool, ComputeUnit::kSlots>, kMaxComputeUnits> taken{};
  for (auto entry = entries_.begin(); entry != next; ++entry) {
    if (!entry->evicted) taken[entry->place.computeUnit][entry->place.slot] = true;
  }
  for (size_t turn = 1; turn <= names_.size(); ++turn) {
    const size_t computeUnit = (lastStarted_ + turn) % names_.size();
    if (!canStartOn(computeUnit, *next)) continue;
    for (size_t slot = 0; slot < ComputeUnit::kSlots; ++slot) {
      if (!taken[computeUnit][slot]) return SlotId{computeUnit, slot};
    }
  }
  return std::nullopt;
}

// Moves the oldest held result to the heap. Waiting for its reader could take for ever: that may be
// idle, or be the very thread that waits for `next`.
std::optional<SlotId> RunQueue::evictFor(const Lock&, EntryIterator next) {
  const auto held = std::find_if(entries_.begin(), next, [&](const Entry& entry) {
    return entry.state == State::kHeld && !entry.evicted &&
           canStartOn(entry.place.computeUnit, *next);
  });
  if (held == next) return std::nullopt;
  const size_t words = size_t{held->submission.request.rows} * kernel::kLanes;
  held->evicted.reset(new (std::nothrow) uint32_t[words]);
  if (!held->evicted) return std::nullopt;
  std::copy_n(held->result.rows, words, held->evicted.get());
  held->result.rows = held->evicted.get();
  return held->place;
}

// Slots go out in order, so a job's oldest run never waits for one that its newer runs hold.
bool RunQueue::startNext() {
  Lock lock = owner_.lock();
  const auto next = std::find_if(entries_.begin(), entries_.end(),
                                 [](const Entry& entry) { return entry.state == State::kQueued; });
  if (failure_ || next == entries_.end()) return false;
  std::optional<SlotId> place = freeSlotFor(lock, next);
  if (!place) place = evictFor(lock, next);
  if (!place) return false;

  next->place = *place;
  next->state = State::kOnCard;
  ++progress_;
  lock.unlock();
  lastCalled_ = lastStarted_ = place->computeUnit;
  device_.start(*place, next->submission.request);
  running_.push_back(next);
  return true;
}

// On a transfer thread.
void RunQueue::transfer(EntryIterator entry) {
  Lock lock = owner_.lock();
  // After a failure nobody reads the result, and the buffers may be about to be freed.
  if (!failure_ && !entry->abandoned) {
    lock.unlock();
    try {
      entry->result = device_.collect(entry->place, entry->submission.request);
    } catch (const CardError& error) {
      recordFailure(owner_.lock(), entry->place.computeUnit, error.what(), error.step());
    }
    lock.lock();
  }
  entry->state = State::kDone;
  if (entry->abandoned) {
    entries_.erase(entry);
    schedule(lock);
  }
  ++progress_;
  owner_.notify();
}

}  // namespace thundering::fpga
