// The life of the process's one card: probing, opening, and closing at exit.
#include <algorithm>

#include "fpga/driver/card.h"
#include "fpga/driver/emulation.h"
#include "fpga/driver/platform.h"
#include "fpga/driver/self_test.h"

namespace thundering::fpga {
namespace {

using namespace std::chrono_literals;

constexpr auto kProbeTimeout = 10s;
constexpr auto kCloseTimeout = 3s;

CardError linuxOnly() {
  return {Step::kXrt, "XRT, which drives the card, runs only on Linux. Use another back end."};
}

// Sets a flag until the end of the scope.
struct ScopedFlag {
  explicit ScopedFlag(std::atomic<bool>& which) : flag(which) { flag = true; }
  ~ScopedFlag() { flag = false; }

  std::atomic<bool>& flag;
};

}  // namespace

class Driver {
 public:
  // Never destroyed, since other threads may be in the middle of a job as the process exits.
  static Driver& instance() {
    static Driver* driver = started = new Driver;
    return *driver;
  }

  // Null until something needs the owner thread.
  static inline std::atomic<Driver*> started = nullptr;

  RunQueue& queue() { return queue_; }

  Card* openedWith(const CardOptions& options) {
    const auto lock = owner_.lock();
    return card_ && card_->info().options == options ? card_ : nullptr;
  }

  void find(unsigned index) {
    {
      // Answers at once while the card is being programmed.
      const auto lock = owner_.lock();
      if (found_ == index) return;
    }
    setUp([this, index] { findOnOwner(index); }, {.openTimeout = kProbeTimeout});
  }

  void program(const CardOptions& options, Xclbin xclbin, const Wait& wait) {
    setUp([this, options, file = std::move(xclbin)] { programOnOwner(options, file); }, wait);
  }

  Card& test(const Wait& wait) {
    auto lock = owner_.lock();
    // Another thread's test has timeouts of its own. If it is cancelled, this one takes over.
    const auto isMyTurn = [this] { return !testing_; };
    while (!owner_.waitUntil(lock, isMyTurn, wait.openTimeout, wait.cancel)) continue;
    if (card_) return *card_;

    const ScopedFlag flag(testing_);
    lock.unlock();
    const XclbinSummary& xclbin = programmed_->xclbin;
    SelfTest& passed = *new SelfTest(queue_, xclbin.isForEmulator, wait);
    lock.lock();
    card_ = new Card(
        queue_, passed,
        {programmed_->options, xclbin.platform, static_cast<unsigned>(queue_.computeUnits()),
         xclbin.mhz, passed.piUnits(), passed.optionUnits(), passed.hasStreamMode()});
    return *card_;
  }

  // Throws if a card has been programmed with anything else.
  bool isProgrammed(unsigned device, const XclbinSummary& xclbin) {
    const auto lock = owner_.lock();
    if (!programmed_) return false;
    if (programmed_->options.device == device && programmed_->xclbin.uuid == xclbin.uuid) {
      return true;
    }
    throw CardError(Step::kCard, "This process already uses card " +
                                     std::to_string(programmed_->options.device) + " with " +
                                     programmed_->options.xclbin +
                                     ". Start another process for another card or xclbin.");
  }

 private:
  struct Programmed {
    CardOptions options;
    XclbinSummary xclbin;
  };

  Driver() { atExit(closeAtExit); }

  void setUp(OwnerThread::Task task, const Wait& wait) {
    auto flagged = [this, work = std::move(task)] {
      const ScopedFlag flag(settingUp_);
      if (exiting_) throw CardError(Step::kCard, kClosedAtExit);
      work();
    };
    if (owner_.call(std::move(flagged), wait.openTimeout, wait.cancel)) return;
    throw CardError(Step::kCard, "XRT did not answer within " +
                                     std::to_string(wait.openTimeout.count()) +
                                     " ms. Reset the card with `xbutil reset`.");
  }

  void findOnOwner(unsigned index) {
    device_.find(index);
    const auto lock = owner_.lock();
    found_ = index;
  }

  void programOnOwner(const CardOptions& options, const Xclbin& xclbin) {
    if (isProgrammed(options.device, xclbin.summary)) return;
    findOnOwner(options.device);
    device_.program(options.device, xclbin);
    queue_.setComputeUnits(xclbin.summary.computeUnits);
    const auto lock = owner_.lock();
    programmed_ = {options, xclbin.summary};
  }

  // XRT's destructors crash unless its handles are closed. Where they cannot be, the process must
  // end without running them, and the operating system releases the card.
  static bool closeAtExit() {
    Driver& self = instance();
    if (self.exiting_.exchange(true)) return true;
    return !self.settingUp_ && self.queue_.drain() &&
           self.owner_.call([&self] { self.device_.close(); }, kCloseTimeout);
  }

  OwnerThread owner_;
  Device device_{closeAtExit};
  RunQueue queue_{owner_, device_};
  std::atomic<bool> settingUp_ = false;
  std::atomic<bool> testing_ = false;
  std::atomic<bool> exiting_ = false;

  // Under the owner's lock.
  std::optional<unsigned> found_;
  std::optional<Programmed> programmed_;
  Card* card_ = nullptr;
};

std::vector<CardError> Card::probe(const CardOptions& options) {
  if (!kHasXrt) return {linuxOnly()};
  Driver& driver = Driver::instance();
  std::vector<CardError> problems;
  const auto attempt = [&problems](auto check) {
    try {
      check();
    } catch (const CardError& error) {
      problems.push_back(error);
    }
  };
  std::optional<XclbinSummary> xclbin;
  if (!driver.openedWith(options)) attempt([&] { xclbin = checkXclbinFile(options.xclbin); });
  attempt([&] {
    if (xclbin) checkEmulation(*xclbin);
    driver.find(options.device);
  });
  // The file is read first, but XRT and the card are more basic.
  std::reverse(problems.begin(), problems.end());
  if (xclbin) attempt([&] { driver.isProgrammed(options.device, *xclbin); });
  attempt([&] { driver.queue().throwIfFailed(); });
  return problems;
}

Card& Card::open(const CardOptions& options, const Wait& wait) {
  if (!kHasXrt) throw linuxOnly();
  Driver& driver = Driver::instance();
  driver.queue().throwIfFailed();
  if (Card* card = driver.openedWith(options)) return *card;
  const XclbinSummary xclbin = checkXclbinFile(options.xclbin);
  if (!driver.isProgrammed(options.device, xclbin)) {
    checkEmulation(xclbin);
    driver.program(options, readXclbinFile(options.xclbin), wait);
  }
  return driver.test(wait);
}

Usage Card::usage() {
  Driver* driver = Driver::started;
  return driver ? driver->queue().usage() : Usage{};
}

}  // namespace thundering::fpga
