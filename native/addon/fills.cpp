#include "addon/exports.h"
#include "addon/fill_arguments.h"
#include "addon/fill_task.h"
#include "core/pairs.h"
#include "core/single.h"

namespace thundering {
namespace {

Napi::Value toValue(Napi::Env env, FillResult result) {
  return Napi::Number::New(env, result.toNumber());
}

// fill(request, out, table, threads)
Napi::Value fillNow(const Napi::CallbackInfo& info) {
  const size_t threads = threadCountOf(info[3]);
  Job job;
  const Status status = readJob(info, bytesOf, job);
  if (status != Status::ok) return toValue(info.Env(), {status, 0});
  Runtime& runtime = Runtime::of(info.Env());
  // Small fills are too quick to afford a task's allocation.
  if (threads == 1) return toValue(info.Env(), fill(runtime.workspace, job, StopFlag{false}));
  FillTask task(job, threads);
  runtime.run(task);
  return toValue(info.Env(), task.result());
}

// startFill(request, out, table, threads, queue, callback)
Napi::Value startFill(const Napi::CallbackInfo& info) {
  const size_t threads = threadCountOf(info[3]);
  const uint32_t queue = wholeNumberOf(info[4], "queue", 0, UINT32_MAX);
  Job job;
  const Status status = readJob(info, sharedBytesOf, job);
  if (status != Status::ok) return toValue(info.Env(), {status, 0});
  const auto task = std::make_shared<FillTask>(job, threads);
  return Runtime::of(info.Env())
      .start(task, queue, {info[1], info[2]}, info[5],
             [task](Napi::Env env) { return toValue(env, task->result()); });
}

// drawSingle(lawId, isFixedWidth, ...wordsAndParameters), for runtimes with no WebAssembly.
Napi::Value drawOne(const Napi::CallbackInfo& info) {
  const LawId lawId{wholeNumberOf(info[0], "lawId", 0, UINT32_MAX)};
  const bool isFixedWidth = wholeNumberOf(info[1], "isFixedWidth", 0, 1) == 1;
  std::array<double, 32> numbers{};
  const size_t count = std::min(info.Length() - 2, numbers.size());
  for (size_t i = 0; i < count; ++i) napi_get_value_double(info.Env(), info[i + 2], &numbers[i]);
  const std::optional<double> value = drawSingle(lawId, isFixedWidth, {numbers.data(), count});
  if (!value) throw Napi::TypeError::New(info.Env(), "no single draw takes these arguments");
  return Napi::Number::New(info.Env(), *value);
}

// mapPairs(lawId, parameter, from, at, strideBytes, out, count), where `at` counts bytes too.
void mapGivenPairs(const Napi::CallbackInfo& info) {
  const LawId lawId{wholeNumberOf(info[0], "lawId", 0, UINT32_MAX)};
  double parameter = std::numeric_limits<double>::quiet_NaN();
  napi_get_value_double(info.Env(), info[1], &parameter);
  const std::span<std::byte> from = bytesOf(info[2], "from"), out = bytesOf(info[5], "out");
  const size_t at = wholeNumberOf(info[3], "at", 0, UINT32_MAX);
  const uint32_t strideBytes = wholeNumberOf(info[4], "strideBytes", 0, UINT32_MAX);
  const uint32_t count = wholeNumberOf(info[6], "count", 0, 1 << 24);
  const Kernels& kernels = Runtime::of(info.Env()).workspace.kernels;
  if (at > from.size() ||
      !mapPairs(kernels, lawId, parameter, from.subspan(at), strideBytes, count, out)) {
    throw Napi::RangeError::New(info.Env(), "no map of pairs takes these arguments");
  }
}

}  // namespace

void exportFills(Napi::Env env, Napi::Object exports) {
  exports["poolThreads"] = Napi::Number::New(env, static_cast<double>(Pool::usualThreads()));
  exports["fill"] = Napi::Function::New<fillNow>(env, "fill");
  exports["drawSingle"] = Napi::Function::New<drawOne>(env, "drawSingle");
  exports["mapPairs"] = Napi::Function::New<mapGivenPairs>(env, "mapPairs");
  exports["startFill"] = Napi::Function::New<startFill>(env, "startFill");
}

}  // namespace thundering
