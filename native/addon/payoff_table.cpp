#include "addon/payoff_table.h"

#include "core/samplers/normal.h"

namespace thundering {

std::optional<kernel::PayoffTable> payoffTableFor(const kernel::CallOrPut& terms) {
  const auto exp = [](double x) { return samplers::expOf(x); };
  // This rounds u to 2^-52, which moves even the last word's normal by less than 2e-7.
  const auto inverseNormal = [](double u) {
    return samplers::standardNormal(static_cast<uint64_t>(u * 0x1p64));
  };
  return kernel::encodeOption(terms, exp, inverseNormal);
}

}  // namespace thundering
