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

// For long functions off the common path, to keep the WASM module's download small.
#ifdef __wasm__
#define THUNDERING_NOINLINE_IN_WASM __attribute__((noinline))
#else
#define THUNDERING_NOINLINE_IN_WASM THUNDERING_INLINE
#endif
