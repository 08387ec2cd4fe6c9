#pragma once

#include "core/workspace.h"

namespace thundering {

// Puts the workspace's kernels to a few known answers, since most builds of the addon come from a
// compiler that no test has seen. Gives what they got wrong, or null.
const char* checkKernels(Workspace& workspace);

}  // namespace thundering
