#pragma once

#include <napi.h>

#include <functional>
#include <initializer_list>
#include <memory>
#include <unordered_map>
#include <vector>

#include "addon/pool.h"
#include "fpga/driver/card.h"

namespace thundering {

// What the addon keeps for one JavaScript thread, the main one or a Worker. Workers share nothing.
class Runtime {
 public:
  using MakeResult = std::function<Napi::Value(Napi::Env)>;

  Runtime(Napi::Env env, const Kernels& kernels);

  static Runtime& of(Napi::Env env) { return *env.GetInstanceData<Runtime>(); }

  // Runs a task on this thread and, if it has several shares, on the pool.
  void run(Task& task);

  // Runs a task on the pool, keeping the process and `held` alive, then calls
  // `callback(makeResult())` on this thread. Returns an id for `stop`.
  Napi::Value start(std::shared_ptr<Task> task, uint32_t queue,
                    std::initializer_list<Napi::Value> held, Napi::Value callback,
                    MakeResult makeResult);

  // The task's callback is still called, once nothing writes to its memory.
  void stop(uint32_t id);

  Workspace workspace;
  // What the card has made for this thread to copy, by ids that JavaScript chose.
  std::unordered_map<uint32_t, std::shared_ptr<fpga::HeldSegment>> cardSegments;

 private:
  struct Started {
    std::shared_ptr<Task> task;
    std::vector<Napi::ObjectReference> held;
    Napi::FunctionReference callback;
    MakeResult makeResult;
  };

  static void deliver(Napi::Env env, Napi::Function, Runtime* runtime, void* id);
  Pool& pool();

  Napi::Env env_;
  std::unordered_map<uint32_t, Started> started_;
  uint32_t lastId_ = 0;
  Napi::TypedThreadSafeFunction<Runtime, void, deliver> completions_;
  std::unique_ptr<Pool> pool_;
};

}  // namespace thundering
