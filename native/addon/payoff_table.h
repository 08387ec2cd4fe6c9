#pragma once

#include <optional>

#include "fpga/contract/option_encoding.h"

namespace thundering {

// Nothing for terms outside kernel::kOptionRange.
std::optional<kernel::PayoffTable> payoffTableFor(const kernel::CallOrPut& terms);

}  // namespace thundering
