#pragma once

#include "core/job.h"
#include "core/workspace.h"

namespace thundering {

// Runs a job on the calling thread.
FillResult fill(Workspace& workspace, const Job& job, const StopFlag& stop);

// The block whose words, in the job's own order and with no gaps, make the job's values.
WordBlock packedWords(const Job& job);

// Turns `words`, laid out as `packedWords(job)` says, into the job's values.
void convert(const Job& job, const uint32_t* words);

// How many of `threads` threads a job can keep busy, and each one's part of it: its "share".
size_t shareCount(const Job& job, size_t threads);
Job shareOf(const Job& job, size_t share, size_t shares);

}  // namespace thundering
