// What the WASM module's exports share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/workspace.h"

#define THUNDERING_EXPORT(name) extern "C" __attribute__((used, export_name(name)))

namespace thundering {

Workspace& moduleWorkspace();

// A range of the memory past the module's own, which JavaScript grows and manages, and lends for
// one call. Empty if out of bounds.
std::span<std::byte> lentMemory(uintptr_t address, size_t bytes);

}  // namespace thundering
