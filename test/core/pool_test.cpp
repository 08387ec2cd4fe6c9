// The addon's threads, without Node, so that ThreadSanitizer can watch them.
#include "addon/pool.h"

#include <doctest.h>

#include <chrono>
#include <latch>
#include <memory>
#include <vector>

#include "addon/fill_task.h"
#include "core/request.h"

namespace thundering {
namespace {

const Kernels& widest() { return *usableKernels().front(); }

struct Fill {
  std::vector<double> out;
  std::unique_ptr<FillTask> task;

  Fill(uint32_t streams, bool isPlanar, size_t threads) : out(300'000 / streams * streams) {
    Request request{};
    request.key = {1, 2, {3, 4, 5, 6}};
    request.streams = streams;
    request.isPlanar = isPlanar;
    request.element = Element::float64;
    request.steps = static_cast<double>(out.size() / streams);
    Job job;
    REQUIRE(makeJob(request, widest(), {}, std::as_writable_bytes(std::span(out)), job) ==
            Status::ok);
    task = std::make_unique<FillTask>(job, threads);
  }
};

TEST_SUITE_BEGIN("threads");

TEST_CASE("any thread count gives the same values, with tasks of both kinds at once") {
  const auto workspace = std::make_unique<Workspace>(widest());
  Pool pool(widest());
  for (const uint32_t streams : {1u, 7u, 100u, 9000u}) {
    for (const bool isPlanar : {false, true}) {
      Fill alone(streams, isPlanar, 1);
      alone.task->runShare(0, *workspace);
      for (const size_t threads : {2u, 3u, 8u}) {
        Fill blocking(streams, isPlanar, threads), first(streams, isPlanar, threads),
            second(streams, isPlanar, threads);
        REQUIRE(blocking.task->shares == threads);
        const auto done = std::make_shared<std::latch>(2);
        for (Fill* queued : {&first, &second})
          pool.start(*queued->task, 1, [done] { done->count_down(); });
        pool.run(*blocking.task, *workspace);
        done->wait();
        for (const Fill* each : {&blocking, &first, &second}) CHECK((each->out == alone.out));
      }
    }
  }
}

class EndlessTask : public Task {
 public:
  EndlessTask() : Task(3) {}

  void runShare(size_t, Workspace&) noexcept override {
    ++running;
    while (!stop) std::this_thread::yield();
    --running;
  }

  std::atomic<int> running{0};
};

TEST_CASE("a pool that is destroyed stops its tasks, and waits for them") {
  for (int round = 0; round < 10; ++round) {
    EndlessTask tasks[3];
    {
      Pool pool(widest());
      for (EndlessTask& task : tasks) pool.start(task, 0, [] {});
      while (tasks[0].running < round % 4) std::this_thread::yield();
    }
    for (const EndlessTask& task : tasks) CHECK(task.running == 0);
  }
}

std::atomic<int> threadsThatWorked{0};

// Counts its thread in `threadsThatWorked` until that ends.
struct ThreadMark {
  ThreadMark() { ++threadsThatWorked; }
  ~ThreadMark() { --threadsThatWorked; }
};

// Its shares wait for each other, so each has a thread of its own.
class MeetingTask : public Task {
 public:
  explicit MeetingTask(size_t threads) : Task(threads), met_(static_cast<ptrdiff_t>(threads)) {}

  void runShare(size_t, Workspace&) noexcept override {
    thread_local const ThreadMark mark;
    met_.arrive_and_wait();
  }

 private:
  std::latch met_;
};

void startAndWait(Pool& pool, Task& task) {
  const auto done = std::make_shared<std::latch>(1);
  pool.start(task, 0, [done] { done->count_down(); });
  done->wait();
}

// Repeats `meanwhile` until `isDone`, and gives false if a minute is not enough.
bool eventually(const std::function<bool()>& isDone, const std::function<void()>& meanwhile) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  while (!isDone()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    meanwhile();
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return true;
}

TEST_CASE("idle threads end and free their workspaces, and new ones take later work") {
  Pool pool(widest(), std::chrono::milliseconds(20));
  for (int round = 0; round < 2; ++round) {
    MeetingTask wide(12);
    startAndWait(pool, wide);
    const auto trickle = [&] {
      MeetingTask narrow(1);
      startAndWait(pool, narrow);
    };
    CHECK(eventually([] { return threadsThatWorked <= 2; }, trickle));
    CHECK(eventually([&] { return threadsThatWorked == 0 && pool.spareWorkspaceCount() == 0; },
                     [] {}));
  }
}

TEST_CASE("threads stay until their idle limit, or their pool's end") {
  {
    Pool pool(widest(), std::chrono::hours(1));
    MeetingTask wide(6);
    startAndWait(pool, wide);
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    CHECK(threadsThatWorked == 6);
    CHECK(pool.spareWorkspaceCount() == 6);
  }
  CHECK(threadsThatWorked == 0);
}

TEST_CASE("work, and the pool's end, may come just as threads retire") {
  for (int round = 0; round < 10; ++round) {
    Pool pool(widest(), std::chrono::milliseconds(round % 2));
    for (int step = 0; step < 8; ++step) {
      MeetingTask task(3);
      startAndWait(pool, task);
      std::this_thread::sleep_for(std::chrono::microseconds(200 * step));
    }
  }
  CHECK(threadsThatWorked == 0);
}

TEST_CASE("a stopped fill says so") {
  const auto workspace = std::make_unique<Workspace>(widest());
  Fill fill(1, false, 2);
  fill.task->stop = true;
  Pool(widest()).run(*fill.task, *workspace);
  CHECK(fill.task->result().status == Status::stopped);
}

TEST_SUITE_END();

}  // namespace
}  // namespace thundering
