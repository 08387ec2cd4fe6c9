#include <cstdlib>
#include <string>

#include "addon/arguments.h"
#include "addon/exports.h"
#include "addon/kernel_check.h"
#include "addon/runtime.h"

namespace thundering {
namespace {

const Kernels& chooseKernels(Napi::Env env) {
  const char* forced = std::getenv("THUNDERING_KERNEL");
  if (forced == nullptr || *forced == '\0') return *usableKernels().front();
  if (const Kernels* kernels = findKernels(forced)) return *kernels;
  std::string message = "THUNDERING_KERNEL must be one of";
  for (const Kernels* kernels : usableKernels()) message += std::string(" ") + kernels->name;
  throw Napi::Error::New(env, message + " on this CPU, but got " + forced);
}

// stop(id)
void stop(const Napi::CallbackInfo& info) {
  Runtime::of(info.Env()).stop(wholeNumberOf(info[0], "id", 0, UINT32_MAX));
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  const Kernels& kernels = chooseKernels(env);
  env.SetInstanceData(new Runtime(env, kernels));
  if (const char* fault = checkKernels(Runtime::of(env).workspace)) {
    throw Napi::Error::New(env, std::string("it failed its known answers: the ") + kernels.name +
                                    " kernel gave " + fault);
  }
  exports["kernel"] = kernels.name;
  exports["stop"] = Napi::Function::New<stop>(env, "stop");
  exportFills(env, exports);
  exportCard(env, exports);
  exportCardStreams(env, exports);
  exportMonteCarlo(env, exports);
  return exports;
}

}  // namespace
}  // namespace thundering

using thundering::initialize;
NODE_API_MODULE(thundering, initialize)
