// record_traces FOLDER: runs each mode from power-up, checks it against the reference, and writes
// the kernel's pins on every cycle to FOLDER/<mode>.trace. The four-state simulation and the
// netlist are held to those traces.
#include <fstream>
#include <iomanip>

#include "Vthundering_kernel.h"
#include "kernel_bench.h"

namespace thundering::rtl {
namespace {

using namespace kernel;

void put(std::ostream& out, uint64_t value) { out << value << ' '; }

void put(std::ostream& out, const VlWide<kLanes>& beat) {
  for (int lane = kLanes - 1; lane >= 0; --lane) out << std::setw(8) << beat[lane];
  out << ' ';
}

// In the order in which replay.v reads them: the inputs, then the outputs.
void forEachPin(const Vthundering_kernel& pins, auto visit) {
#define PIN(name) visit(#name, pins.name)
  PIN(ap_rst_n);
  PIN(s_axi_control_awvalid);
  PIN(s_axi_control_awaddr);
  PIN(s_axi_control_wvalid);
  PIN(s_axi_control_wdata);
  PIN(s_axi_control_wstrb);
  PIN(s_axi_control_bready);
  PIN(s_axi_control_arvalid);
  PIN(s_axi_control_araddr);
  PIN(s_axi_control_rready);
  PIN(m_axi_gmem_awready);
  PIN(m_axi_gmem_wready);
  PIN(m_axi_gmem_bvalid);
  PIN(m_axi_gmem_bresp);
  PIN(m_axi_gmem_arready);
  PIN(m_axi_gmem_rvalid);
  PIN(m_axi_gmem_rdata);
  PIN(m_axi_gmem_rresp);

  visit("interrupt", pins.__SYM__interrupt);
  PIN(s_axi_control_awready);
  PIN(s_axi_control_wready);
  PIN(s_axi_control_bvalid);
  PIN(s_axi_control_arready);
  PIN(s_axi_control_rvalid);
  PIN(s_axi_control_rdata);
  PIN(m_axi_gmem_awvalid);
  PIN(m_axi_gmem_awaddr);
  PIN(m_axi_gmem_awlen);
  PIN(m_axi_gmem_wvalid);
  PIN(m_axi_gmem_wdata);
  PIN(m_axi_gmem_wlast);
  PIN(m_axi_gmem_arvalid);
  PIN(m_axi_gmem_araddr);
  PIN(m_axi_gmem_arlen);
#undef PIN
}

// A line of names, then a line a cycle, in hexadecimal.
void putCycle(std::ostream& out, const Vthundering_kernel& pins, bool resetting) {
  if (out.tellp() == 0) {
    out << "resetting ";
    forEachPin(pins, [&](const char* name, const auto&) { out << name << ' '; });
    out << '\n';
  }
  put(out, resetting);
  forEachPin(pins, [&](const char*, const auto& value) { put(out, value); });
  out << '\n';
}

void record(const std::string& path, const Scenario& scenario, bool stalls = false) {
  std::ofstream out(path + ".trace");
  out << std::hex << std::setfill('0');
  require(out.good(), "the trace can be written");
  KernelBench<Vthundering_kernel> bench(
      1, [&](const Vthundering_kernel& pins, bool resetting) { putCycle(out, pins, resetting); });
  bench.write(kGlobalInterruptEnableRegister, 1);
  bench.write(kInterruptEnableRegister, 1);
  if (stalls) bench.memory.stallAtRandom(bench.random);
  bench.verify(scenario);
  require(out.flush().good(), "the trace is written");
}

// Each starts with a narrow group, beside which units that were never loaded must stay out.
void recordEachMode(const std::string& folder) {
  Random random(1);
  const auto group = [&](uint32_t streams, uint32_t steps) {
    return Group::anywhere(random, streams, steps);
  };
  record(folder + "/identify", Scenario(Mode::kIdentify));
  // More rows than the queue holds, so that the generator stalls.
  record(folder + "/words", Scenario(Mode::kWords).add(group(3, 2)).add(group(kLanes, 560)), true);
  record(folder + "/pi", Scenario(Mode::kPi).add(group(1, 2)).add(group(12, 40)));
  record(folder + "/option",
         Scenario(*encode({false, 100, 60, 0.05, 1, 1})).add(group(1, 1)).add(group(4, 60)));
  record(folder + "/stream-words", Scenario(Mode::kStreamWords, group(1, 20)));
  // About 100 words are in the tails, and the mean cancels part of many values.
  record(folder + "/stream-normals", Scenario(Mode::kStreamNormals, group(1, 100), {-1.7f, 3.3f}));
}

}  // namespace
}  // namespace thundering::rtl

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fputs("Usage: record_traces FOLDER\n", stderr);
    return 2;
  }
  thundering::rtl::recordEachMode(argv[1]);
}
