// XRT's C API, found at run time, so that one addon loads with or without XRT.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace thundering::fpga {

// Any of these may throw, whatever XRT's headers say, and none leaves a useful errno.
struct Xrt {
  using Handle = void*;

  // From enum ert_cmd_state.
  static constexpr int kCompleted = 4;
  static constexpr int kStillRunning = 8;
  // From enum xclBOSyncDirection.
  static constexpr int kToDevice = 0;
  static constexpr int kFromDevice = 1;

  int (*iniStringSet)(const char* key, const char* value);
  Handle (*deviceOpen)(unsigned index);
  int (*deviceClose)(Handle device);
  int (*deviceLoadXclbin)(Handle device, const void* xclbin);
  Handle (*kernelOpen)(Handle device, const unsigned char* uuid, const char* name);
  int (*kernelClose)(Handle kernel);
  int (*kernelArgGroupId)(Handle kernel, int argument);
  Handle (*bufferAlloc)(Handle device, size_t bytes, uint64_t flags, uint32_t group);
  int (*bufferFree)(Handle buffer);
  void* (*bufferMap)(Handle buffer);
  int (*bufferSync)(Handle buffer, int direction, size_t bytes, size_t offset);
  Handle (*runOpen)(Handle kernel);
  int (*runClose)(Handle run);
  int (*runSetArg)(Handle run, int argument, ...);
  int (*runStart)(Handle run);
  int (*runState)(Handle run);
  int (*runWaitFor)(Handle run, unsigned milliseconds);

  // Throws a CardError at the xrt step.
  static Xrt load();
};

// Calls XRT, and turns an exception into the function's own way of failing.
template <typename Function, typename... Arguments>
auto call(Function* function, Arguments... arguments) {
  using Result = decltype(function(arguments...));
  try {
    return function(arguments...);
  } catch (...) {
    if constexpr (std::is_pointer_v<Result>) {
      return Result{nullptr};
    } else {
      return Result{-1};
    }
  }
}

}  // namespace thundering::fpga
