#pragma once

#include "core/workspace.h"

namespace thundering {

// A known-answer test of the workspace's kernels, since most builds of the addon come from a
// compiler that no test has seen. Gives what they got wrong, or null.
const char* checkKernels(Workspace& workspace);

}  // namespace thundering
