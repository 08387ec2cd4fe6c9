#include "fpga/driver/transfer_threads.h"

#include <thread>

namespace thundering::fpga {

TransferThreads::TransferThreads(OwnerThread& owner) : owner_(owner) {
  constexpr int kDmaChannels = 2;
  for (int channel = 0; channel < kDmaChannels; ++channel) {
    std::thread([this] { serve(); }).detach();
  }
}

void TransferThreads::post(const OwnerThread::Lock&, OwnerThread::Task task) {
  tasks_.push_back(std::move(task));
  posted_.notify_one();
}

void TransferThreads::serve() {
  OwnerThread::Lock held = owner_.lock();
  for (;;) {
    posted_.wait(held, [this] { return !tasks_.empty(); });
    const OwnerThread::Task task = std::move(tasks_.front());
    tasks_.pop_front();
    held.unlock();
    task();
    held.lock();
  }
}

}  // namespace thundering::fpga
