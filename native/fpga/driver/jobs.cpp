#include "fpga/driver/jobs.h"

#include <deque>
#include <list>

namespace thundering::fpga {
namespace {

// Hands `sink` each planned run with its compute unit and its result.
void runPlan(RunQueue& queue, auto planner, const Wait& wait, auto sink) {
  queue.throwIfFailed();
  const size_t computeUnits = queue.computeUnits();
  const size_t mostInFlight = (ComputeUnit::kSlots - 1) * computeUnits;
  std::deque<decltype(planner.next())> planned;
  const auto mayPlan = [&] { return !planner.isDone() && planned.size() < mostInFlight; };

  for (std::list<RunQueue::Run> flight;; flight.pop_front(), planned.pop_front()) {
    while (mayPlan()) {
      std::vector<Submission> round;
      while (mayPlan() && round.size() < computeUnits) {
        throwIfCancelled(wait);
        round.push_back({std::move(planned.emplace_back(planner.next()).request)});
      }
      flight.splice(flight.end(), queue.submit(std::move(round)));
    }
    if (flight.empty()) return;

    const RunResult& result = flight.front().await(wait);
    sink(planned.front(), flight.front().computeUnit(), result);
  }
}

}  // namespace

void runBlock(RunQueue& queue, const Block& block, const Workload& workload, const Wait& wait,
              const std::function<void(const EndedRun&)>& sink) {
  runPlan(queue, RunPlanner(block, workload, queue.computeUnits()), wait,
          [&](PlannedRun& run, size_t computeUnit, const RunResult& result) {
            if (workload.mode == kernel::Mode::kWords) locateGroups(run.groups, result.rows);
            sink({computeUnit, result.status, run.groups});
          });
}

void runStreams(RunQueue& queue, const Block& block, std::optional<Normal> normal, const Wait& wait,
                const std::function<void(const EndedStreamRun&)>& sink) {
  runPlan(queue, StreamPlanner(block, normal), wait,
          [&](StreamRun& run, size_t computeUnit, const RunResult& result) {
            run.segment.data = result.rows;
            sink({computeUnit, result.status, run.segment});
          });
}

}  // namespace thundering::fpga
