#include "addon/arguments.h"
#include "addon/exports.h"
#include "addon/runtime.h"
#include "core/montecarlo/reduction.h"

namespace thundering {
namespace {

// One share: JavaScript keeps a task in flight for each thread, so a slow core holds up no other.
class ReductionTask : public Task {
 public:
  explicit ReductionTask(const montecarlo::Reduction& request) : Task(1), request_(request) {}

  void runShare(size_t /*share*/, Workspace& workspace) noexcept override {
    status_ = montecarlo::reduce(workspace, request_, stop, result_);
  }

  Napi::Value toValue(Napi::Env env) const {
    if (status_ != Status::ok) return Napi::Number::New(env, static_cast<int32_t>(status_));
    auto bytes = Napi::ArrayBuffer::New(env, sizeof result_);
    std::memcpy(bytes.Data(), &result_, sizeof result_);
    return bytes;
  }

 private:
  const montecarlo::Reduction request_;
  montecarlo::Reduced result_{};
  Status status_ = Status::stopped;
};

// startReduction(request, callback)
Napi::Value startReduction(const Napi::CallbackInfo& info) {
  const auto task =
      std::make_shared<ReductionTask>(structOf<montecarlo::Reduction>(info[0], "request"));
  return Runtime::of(info.Env()).start(task, 0, {}, info[1], [task](Napi::Env env) {
    return task->toValue(env);
  });
}

}  // namespace

void exportMonteCarlo(Napi::Env env, Napi::Object exports) {
  exports["startReduction"] = Napi::Function::New<startReduction>(env, "startReduction");
}

}  // namespace thundering
