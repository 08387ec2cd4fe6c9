// The two stand-alone IP blocks, without the kernel around them.
#include "Vthundering_generator.h"
#include "Vthundering_stream_generator.h"
#include "powered_model.h"
#include "scenario.h"

namespace thundering::rtl {
namespace {

constexpr uint32_t kUnits = 64;
constexpr uint32_t kStreamLanes = 3;  // With these, the aligner's queue has no slack.

void pulse(auto& pins, uint8_t& clock) {
  clock = 1;
  pins.eval();
  clock = 0;
}

void givesAWordACycleAUnit() {
  constexpr uint32_t kSteps = 5000;
  Random random(1);
  Group group = Group::anywhere(random, kUnits, kSteps);
  const Scenario scenario = Scenario(kernel::Mode::kWords).add(group);

  PoweredModel<Vthundering_generator> model(1);
  auto& pins = model.pins;
  pins.clk_i = pins.abandon_i = 0;
  pins.rst_i = pins.may_step_i = 1;
  pins.eval();
  pulse(pins, pins.clk_i);
  pins.rst_i = 0;

  size_t sent = 0;
  uint64_t firstStep = UINT32_MAX;
  for (uint64_t cycle = 0; cycle < kernel::groupCycles(kUnits, kSteps) + 2 * kUnits; ++cycle) {
    pins.group_valid_i = sent < scenario.input.size();
    if (pins.group_valid_i) pins.group_data_i = scenario.input[sent];
    pins.eval();
    sent += pins.group_valid_i && pins.group_ready_o;
    if (pins.step_o) firstStep = std::min(firstStep, cycle);

    for (uint32_t j = 0; j < kUnits && j <= cycle; ++j) {  // Those that the reset has reached.
      const uint64_t begin = firstStep + 6 + j;
      const bool due = cycle >= begin && cycle < begin + kSteps;
      require((pins.valid_o >> j & 1) == due, "unit j is valid on every cycle from 6 + j");
      if (due) require(pins.words_o[j] == group.walkers[j].next(), "its word is right");
    }
    pulse(pins, pins.clk_i);
  }
  require(firstStep == kernel::groupWords(kUnits), "the first step follows the last input word");
}

// Gives the cycles from the first row to the last.
uint64_t verifyStream(const Scenario& scenario, Pace source, Pace sink) {
  PoweredModel<Vthundering_stream_generator> model(scenario.input.size());
  auto& pins = model.pins;
  pins.aclk = pins.aresetn = pins.s_axis_tvalid = 0;
  pins.eval();
  pulse(pins, pins.aclk);
  pins.aresetn = 1;

  const std::vector<Beat> rows = scenario.expectedRows();
  HandshakeMonitor<Beat> monitor;
  size_t sent = 0, received = 0;
  uint64_t firstRow = 0, lastRow = 0;
  for (uint64_t cycle = 0; received < rows.size() || cycle < lastRow + 100; ++cycle) {
    require(cycle < 1'000'000, "all rows arrive");
    pins.s_axis_tvalid |= source.goes() && sent < scenario.input.size();
    pins.s_axis_tdata = pins.s_axis_tvalid ? scenario.input[sent] : static_cast<uint32_t>(cycle);
    pins.m_axis_tready = sink.goes();
    pins.eval();

    Beat row{};
    std::copy_n(pins.m_axis_tdata.data(), kStreamLanes, row.begin());
    if (monitor.fires(pins.m_axis_tvalid, pins.m_axis_tready, row)) {
      require(received < rows.size() && row == rows[received], "the row matches the reference");
      if (received++ == 0) firstRow = cycle;
      lastRow = cycle;
    }
    const bool taken = pins.s_axis_tvalid && pins.s_axis_tready;
    pulse(pins, pins.aclk);
    if (taken) ++sent, pins.s_axis_tvalid = 0;
  }
  return lastRow - firstRow + 1;
}

void streamsARowACycle() {
  Random random(2);
  const Scenario scenario =
      Scenario(kernel::Mode::kWords).add(Group::anywhere(random, kStreamLanes, 5000));
  require(verifyStream(scenario, {}, {}) == 5000, "no cycle is idle");
}

void streamsUnderBackpressure() {
  Random random(3);
  for (int round = 0; round < 100; ++round) {
    const Scenario scenario = Scenario(kernel::Mode::kWords).addRandomGroups(random, kStreamLanes);
    const Pace source(random), sink(random);
    verifyStream(scenario, source, sink);
  }
}

void skipsEmptyGroups() {
  Random random(4);
  Scenario scenario(kernel::Mode::kWords);
  scenario.add(Group::anywhere(random, 3, 0));
  scenario.input.insert(scenario.input.end(), {0, 7});  // Seven steps of no streams.
  scenario.input.resize(scenario.input.size() + kernel::groupWords(0) - 2);
  verifyStream(scenario.add(Group::anywhere(random, 2, 9)), {}, {});
}

}  // namespace
}  // namespace thundering::rtl

int main(int argc, char** argv) {
  using namespace thundering::rtl;
  const std::initializer_list<Case> cases = {
      {"gives a word a cycle a unit", givesAWordACycleAUnit},
      {"streams a row a cycle", streamsARowACycle},
      {"streams under backpressure", streamsUnderBackpressure},
      {"skips empty groups", skipsEmptyGroups},
  };
  return runCases(cases, argc, argv);
}
