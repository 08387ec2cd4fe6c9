#include "fpga/driver/jobs.h"

#include <deque>
#include <list>

namespace thundering::fpga {

void runBlock(RunQueue& queue, const Block& block, const Workload& workload, const Wait& wait,
              const std::function<void(const EndedRun&)>& sink) {
  queue.throwIfFailed();
  const size_t computeUnits = queue.computeUnits();
  const size_t mostInFlight = (ComputeUnit::kSlots - 1) * computeUnits;
  RunPlanner planner(block, workload, computeUnits);
  std::deque<std::vector<Tile>> groups;  // Of each run that is planned or in flight.
  const auto mayPlan = [&] { return !planner.isDone() && groups.size() < mostInFlight; };

  for (std::list<RunQueue::Run> flight;; flight.pop_front(), groups.pop_front()) {
    while (mayPlan()) {
      std::vector<Submission> round;
      while (mayPlan() && round.size() < computeUnits) {
        throwIfCancelled(wait);
        PlannedRun run = planner.next();
        round.push_back({std::move(run.request)});
        groups.push_back(std::move(run.groups));
      }
      flight.splice(flight.end(), queue.submit(std::move(round)));
    }
    if (flight.empty()) return;

    const RunResult& result = flight.front().await(wait);
    if (workload.mode == kernel::Mode::kWords) locateGroups(groups.front(), result.rows);
    sink({flight.front().computeUnit(), result.status, groups.front()});
  }
}

}  // namespace thundering::fpga
