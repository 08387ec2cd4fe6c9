// Single draws, as pure functions of words and parameters. JavaScript has the words at hand, so it
// needs no request: it calls these until one gives other than NaN.
#pragma once

#include <optional>
#include <span>

#include "core/sampler.h"

namespace thundering {

// A function from uint32 words and then double parameters to a double, or null if there is none.
// At a fixed width there are two words. Otherwise there are two for each pair that an attempt can
// read, and those that it does not use may be anything. If only its first pair makes a normal, that
// normal's value or NaN comes after the parameters.
//
// The id of "exp" gives the core's exponential of one parameter up to 709.
void (*singleDrawOf(LawId lawId, bool isFixedWidth))();

// Calls that function. Gives nothing unless `arguments` suit it.
std::optional<double> drawSingle(LawId lawId, bool isFixedWidth, std::span<const double> arguments);

}  // namespace thundering
