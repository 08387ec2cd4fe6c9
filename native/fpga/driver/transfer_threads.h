// Threads that bring results back from the card, one for each of the U250's two DMA channels. A
// transfer blocks its caller. XRT locks its buffer calls, so those need not be on the owner thread.
#pragma once

#include <condition_variable>
#include <deque>

#include "fpga/driver/owner_thread.h"

namespace thundering::fpga {

// Never destroyed, like the owner thread, whose lock it shares.
class TransferThreads {
 public:
  explicit TransferThreads(OwnerThread& owner);

  // Tasks start in order. One must not throw.
  void post(const OwnerThread::Lock& lock, OwnerThread::Task task);

 private:
  [[noreturn]] void serve();

  OwnerThread& owner_;
  std::condition_variable posted_;
  std::deque<OwnerThread::Task> tasks_;
};

}  // namespace thundering::fpga
