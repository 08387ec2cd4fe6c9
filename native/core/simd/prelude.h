// Every header with external linkage that kernels use. It is included before an instruction set is
// switched on, so that these inline functions are compiled for the oldest CPU.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>

#include "core/kernels.h"
#include "core/sampler.h"
#include "core/walker.h"
#include "core/workspace.h"

#define THUNDERING_INLINE inline __attribute__((always_inline))

// For long functions off the common path. The WASM module is downloaded, so it keeps one copy.
#ifdef __wasm__
#define THUNDERING_SELDOM __attribute__((noinline))
#else
#define THUNDERING_SELDOM THUNDERING_INLINE
#endif
