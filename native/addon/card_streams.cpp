// The functions of the card's stream mode, which lib/backends/fpga/addon.ts describes. `card…`
// below stands for the arguments xclbin, device, timeout.
#include <array>

#include "addon/card_task.h"
#include "addon/exports.h"

namespace thundering {
namespace {

using fpga::Card;
using fpga::Wait;
using MakeResult = Runtime::MakeResult;

std::optional<fpga::Normal> normalOf(Napi::Value value) {
  if (value.IsUndefined()) return std::nullopt;
  return structOf<fpga::Normal>(value, "normal");
}

// `range` is the index of the first byte, and the number of bytes.
std::span<std::byte> partOf(std::span<std::byte> out, Napi::Value range) {
  const auto [first, size] = structOf<std::array<uint64_t, 2>>(range, "range");
  if (first > out.size() || size > out.size() - first) {
    throw Napi::RangeError::New(range.Env(), "range must lie within out");
  }
  return out.subspan(first, size);
}

uint32_t segmentIdOf(Napi::Value value) { return wholeNumberOf(value, "id", 0, UINT32_MAX); }

MakeResult wordsOf(const fpga::Block& block) {
  return [words = block.words](Napi::Env env) { return Napi::Value::From(env, words); };
}

// Reads the arguments (block, out, range, normal), with `bytesOf` or `sharedBytesOf`.
CardTask::Work readFill(const Napi::CallbackInfo& info, decltype(bytesOf) read) {
  const auto block = structOf<fpga::Block>(info[0], "block");
  const std::span<std::byte> out = partOf(read(info[1], "out"), info[2]);
  const std::optional<fpga::Normal> normal = normalOf(info[3]);
  const size_t bytesEach = block.streams == 0 ? 0 : out.size() / block.streams;
  if (bytesEach * block.streams != out.size() || (bytesEach + 3) / 4 != block.words) {
    throw Napi::RangeError::New(info.Env(), "range must have the block's length");
  }
  return [=](Card& card, const Wait& wait, Workspace&) {
    const auto copy = [&](const fpga::Segment& segment) {
      // A fill of bytes may end inside its last word.
      const size_t first = segment.wordOffset * 4;
      std::memcpy(&out[segment.streamOffset * bytesEach + first], segment.data,
                  std::min(size_t{segment.words} * 4, bytesEach - first));
    };
    card.generateStreams(block, normal, copy, wait);
    return wordsOf(block);
  };
}

// cardCanScale(normal)
Napi::Value cardCanScale(const Napi::CallbackInfo& info) {
  const auto [mean, sd] = structOf<fpga::Normal>(info[0], "normal");
  return Napi::Boolean::New(info.Env(), kernel::canScale(mean, sd));
}

// cardStreamFill(block, out, range, normal, card…)
Napi::Value cardStreamFill(const Napi::CallbackInfo& info) {
  return CardTask::run(info, 4, readFill(info, bytesOf));
}

// startCardStreamFill(block, out, range, normal, card…, callback)
Napi::Value startCardStreamFill(const Napi::CallbackInfo& info) {
  return CardTask::start(info, 4, readFill(info, sharedBytesOf));
}

// startCardSegment(block, id, normal, card…, callback)
Napi::Value startCardSegment(const Napi::CallbackInfo& info) {
  const auto block = structOf<fpga::Block>(info[0], "block");
  const uint32_t id = segmentIdOf(info[1]);
  const std::optional<fpga::Normal> normal = normalOf(info[2]);
  return CardTask::start(info, 3, [=](Card& card, const Wait& wait, Workspace&) -> MakeResult {
    const std::shared_ptr segment = card.generateAndHold(block, normal, wait);
    return [=](Napi::Env env) {
      Runtime::of(env).cardSegments[id] = segment;
      return wordsOf(block)(env);
    };
  });
}

// copyCardSegment(id, firstByte, out, range)
Napi::Value copyCardSegment(const Napi::CallbackInfo& info) {
  const auto& segments = Runtime::of(info.Env()).cardSegments;
  const auto found = segments.find(segmentIdOf(info[0]));
  if (found == segments.end()) throw Napi::RangeError::New(info.Env(), "no segment has this id");
  try {
    found->second->copy(wholeNumberOf(info[1], "firstByte", 0, UINT32_MAX),
                        partOf(bytesOf(info[2], "out"), info[3]));
  } catch (const fpga::CardError& error) {
    return problemOf(info.Env(), error.stepName(), error.what());
  } catch (const std::invalid_argument& error) {
    return problemOf(info.Env(), nullptr, error.what());
  }
  return info.Env().Undefined();
}

// freeCardSegment(id)
void freeCardSegment(const Napi::CallbackInfo& info) {
  Runtime::of(info.Env()).cardSegments.erase(segmentIdOf(info[0]));
}

}  // namespace

void exportCardStreams(Napi::Env env, Napi::Object exports) {
  using Napi::Function;
  exports["cardCanScale"] = Function::New<cardCanScale>(env, "cardCanScale");
  exports["cardStreamFill"] = Function::New<cardStreamFill>(env, "cardStreamFill");
  exports["startCardStreamFill"] = Function::New<startCardStreamFill>(env, "startCardStreamFill");
  exports["startCardSegment"] = Function::New<startCardSegment>(env, "startCardSegment");
  exports["copyCardSegment"] = Function::New<copyCardSegment>(env, "copyCardSegment");
  exports["freeCardSegment"] = Function::New<freeCardSegment>(env, "freeCardSegment");
}

}  // namespace thundering
