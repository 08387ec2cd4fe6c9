#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <new>
#include <string>
#include <utility>

#include "addon/arguments.h"
#include "addon/runtime.h"
#include "fpga/driver/card.h"

namespace thundering {

// Reads the arguments (xclbin, device) from `at` on.
inline fpga::CardOptions cardOptionsOf(const Napi::CallbackInfo& info, size_t at) {
  if (!info[at].IsString()) throw Napi::TypeError::New(info.Env(), "xclbin must be a string");
  return {info[at].As<Napi::String>(), wholeNumberOf(info[at + 1], "device", 0, UINT32_MAX)};
}

// `step` is null where the fault is not the card's.
inline Napi::Object problemOf(Napi::Env env, const char* step, const std::string& message) {
  Napi::Object problem = Napi::Object::New(env);
  if (step) problem["step"] = step;
  problem["problem"] = message;
  return problem;
}

// Opens the card if need be and works on it. It ends in the work's result, a problem, or the
// status `stopped`.
class CardTask : public Task {
 public:
  using Work = std::function<Runtime::MakeResult(fpga::Card&, const fpga::Wait&, Workspace&)>;

  // Reads the arguments (xclbin, device, timeout) from `at` on.
  CardTask(const Napi::CallbackInfo& info, size_t at, Work work)
      : Task(1),
        options_(cardOptionsOf(info, at)),
        timeout_(wholeNumberOf(info[at + 2], "timeout", 1, UINT32_MAX)),
        work_(std::move(work)) {}

  // Reads the same, and gives the task's result.
  static Napi::Value run(const Napi::CallbackInfo& info, size_t at, Work work) {
    CardTask task(info, at, std::move(work));
    Runtime::of(info.Env()).run(task);
    return task.result_(info.Env());
  }

  // Reads a callback after them, keeps the array arguments alive, and gives the task's id.
  static Napi::Value start(const Napi::CallbackInfo& info, size_t at, Work work) {
    const auto task = std::make_shared<CardTask>(info, at, std::move(work));
    return Runtime::of(info.Env())
        .start(task, 0, {info[1], info[2]}, info[at + 3],
               [task](Napi::Env env) { return task->result_(env); });
  }

  void runShare(size_t, Workspace& workspace) noexcept override {
    fpga::Wait wait{.cancel = &stop, .runTimeout = timeout_};
    // An emulator is slow to start too.
    wait.openTimeout = std::max(wait.openTimeout, timeout_);
    try {
      result_ = work_(fpga::Card::open(options_, wait), wait, workspace);
    } catch (const fpga::Cancelled&) {
      result_ = [](Napi::Env env) { return Napi::Number::New(env, int(Status::stopped)); };
    } catch (const fpga::CardError& error) {
      fail(error.stepName(), error.what());
    } catch (const std::invalid_argument& error) {
      fail(nullptr, error.what());
    } catch (const std::bad_alloc&) {
      fail("run", "The FPGA driver ran out of the host's memory.");
    } catch (const std::exception& error) {
      fail("run", std::string("The FPGA driver failed: ") + error.what());
    }
  }

 private:
  void fail(const char* step, const std::string& message) {
    result_ = [step, message](Napi::Env env) { return problemOf(env, step, message); };
  }

  const fpga::CardOptions options_;
  const std::chrono::milliseconds timeout_;
  const Work work_;
  Runtime::MakeResult result_;
};

}  // namespace thundering
