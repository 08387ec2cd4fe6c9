// The FPGA card's functions, which lib/backends/fpga/addon.ts describes. `card…` below stands for
// the arguments xclbin, device, timeout.
#include "addon/card_fill.h"
#include "addon/card_task.h"
#include "addon/exports.h"
#include "addon/fill_arguments.h"
#include "addon/payoff_table.h"

namespace thundering {
namespace {

using fpga::Card;
using fpga::Wait;
using MakeResult = Runtime::MakeResult;

Napi::Value bigintOf(Napi::Env env, kernel::Sum128 sum) {
  const uint64_t words[] = {sum.low, sum.high};
  return Napi::BigInt::New(env, 0, 2, words);
}

// probeCard(xclbin, device)
Napi::Value probeCard(const Napi::CallbackInfo& info) {
  Napi::Array problems = Napi::Array::New(info.Env());
  for (const fpga::CardError& error : Card::probe(cardOptionsOf(info, 0))) {
    problems[problems.Length()] = problemOf(info.Env(), error.stepName(), error.what());
  }
  return problems;
}

// cardUsage()
Napi::Value cardUsage(const Napi::CallbackInfo& info) {
  const fpga::Usage usage = Card::usage();
  Napi::Object result = Napi::Object::New(info.Env());
  result["words"] = Napi::BigInt::New(info.Env(), usage.words);
  result["cycles"] = Napi::BigInt::New(info.Env(), usage.cycles);
  result["runs"] = Napi::BigInt::New(info.Env(), usage.runs);
  return result;
}

MakeResult describe(Card& card, const Wait&, Workspace&) {
  return [&about = card.info()](Napi::Env env) {
    Napi::Object result = Napi::Object::New(env);
    result["platform"] = about.platform;
    result["computeUnits"] = about.computeUnits;
    result["mhz"] = about.mhz > 0 ? Napi::Number::New(env, about.mhz) : env.Undefined();
    result["piUnits"] = about.piUnits;
    result["optionUnits"] = about.optionUnits;
    result["hasStreamMode"] = about.hasStreamMode;
    return result;
  };
}

// cardOpen(card…)
Napi::Value cardOpen(const Napi::CallbackInfo& info) { return CardTask::run(info, 0, describe); }

// startCardOpen(card…, callback)
Napi::Value startCardOpen(const Napi::CallbackInfo& info) {
  return CardTask::start(info, 0, describe);
}

Status readCardFill(const Napi::CallbackInfo& info, decltype(bytesOf) read, CardTask::Work& work) {
  Job job;
  const Status status = readJob(info, read, job);
  if (status != Status::ok) return status;
  if (!suitsCard(job)) return Status::badRequest;
  work = [job](Card& card, const Wait& wait, Workspace& workspace) -> MakeResult {
    fillOnCard(card, job, wait, workspace);
    return [words = job.fixedWords()](Napi::Env env) { return Napi::Value::From(env, words); };
  };
  return Status::ok;
}

// cardFill(request, out, table, card…)
Napi::Value cardFill(const Napi::CallbackInfo& info) {
  CardTask::Work work;
  const Status status = readCardFill(info, bytesOf, work);
  if (status != Status::ok) return Napi::Number::New(info.Env(), int(status));
  return CardTask::run(info, 3, std::move(work));
}

// startCardFill(request, out, table, card…, callback)
Napi::Value startCardFill(const Napi::CallbackInfo& info) {
  CardTask::Work work;
  const Status status = readCardFill(info, sharedBytesOf, work);
  if (status != Status::ok) return Napi::Number::New(info.Env(), int(status));
  return CardTask::start(info, 3, std::move(work));
}

// startCardPi(block, card…, callback)
Napi::Value startCardPi(const Napi::CallbackInfo& info) {
  const auto block = structOf<fpga::Block>(info[0], "block");
  return CardTask::start(info, 1, [block](Card& card, const Wait& wait, Workspace&) -> MakeResult {
    const uint64_t hits = card.countPiHits(block, wait);
    return [hits](Napi::Env env) { return Napi::BigInt::New(env, hits); };
  });
}

// startCardOption(block, terms, card…, callback)
Napi::Value startCardOption(const Napi::CallbackInfo& info) {
  const auto block = structOf<fpga::Block>(info[0], "block");
  const auto [isPut, spot, strike, rate, volatility, maturity] =
      structOf<std::array<double, 6>>(info[1], "terms");
  const auto table = payoffTableFor({isPut != 0, spot, strike, rate, volatility, maturity});
  // Before the card is opened, which takes seconds.
  if (!table) return problemOf(info.Env(), nullptr, kernel::kOptionRange);

  return CardTask::start(
      info, 2, [block, table](Card& card, const Wait& wait, Workspace&) -> MakeResult {
        return [sums = card.sumPayoffs(block, *table, wait), unit = table->unit](Napi::Env env) {
          Napi::Object result = Napi::Object::New(env);
          result["sum"] = bigintOf(env, sums.sum);
          result["sumOfSquares"] = bigintOf(env, sums.sumOfSquares);
          result["unit"] = unit;
          return result;
        };
      });
}

}  // namespace

void exportCard(Napi::Env env, Napi::Object exports) {
  exports["probeCard"] = Napi::Function::New<probeCard>(env, "probeCard");
  exports["cardUsage"] = Napi::Function::New<cardUsage>(env, "cardUsage");
  exports["cardOpen"] = Napi::Function::New<cardOpen>(env, "cardOpen");
  exports["cardFill"] = Napi::Function::New<cardFill>(env, "cardFill");
  exports["startCardOpen"] = Napi::Function::New<startCardOpen>(env, "startCardOpen");
  exports["startCardFill"] = Napi::Function::New<startCardFill>(env, "startCardFill");
  exports["startCardPi"] = Napi::Function::New<startCardPi>(env, "startCardPi");
  exports["startCardOption"] = Napi::Function::New<startCardOption>(env, "startCardOption");
}

}  // namespace thundering
