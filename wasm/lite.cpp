// The module from which scripts/build/lite-laws.mjs makes the laws of thundering/lite.
#include "core/single.h"

// Gives an index into the module's table of functions, or 0.
extern "C" __attribute__((export_name("singleDrawOf"))) uintptr_t singleDrawIndex(
    thundering::LawId lawId, uint32_t isFixedWidth) {
  return reinterpret_cast<uintptr_t>(thundering::singleDrawOf(lawId, isFixedWidth != 0));
}
