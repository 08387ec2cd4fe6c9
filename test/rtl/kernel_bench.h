// A Verilated kernel between a host and a memory, driven only through its ports.
#pragma once

#include <cstring>
#include <functional>

#include "axi_memory.h"
#include "control_master.h"
#include "powered_model.h"
#include "scenario.h"

namespace thundering::rtl {

struct Outcome {
  kernel::Status status;
  std::vector<Beat> rows;  // Those written.
  uint64_t cycles;         // From the start to the host's seeing done, counted by the bench.
};

template <typename Model>
class KernelBench {
 public:
  // Sees the pins before each clock edge, and whether a reset has yet to settle them.
  using Watcher = std::function<void(const Model&, bool resetting)>;

  explicit KernelBench(uint64_t seed, Watcher watcher = {})
      : random(seed), model_(seed), watcher_(std::move(watcher)) {
    reset();
  }

  Random random;
  AxiMemory memory;

  Model& pins() { return model_.pins; }

  void stallAtRandom() {
    memory.stallAtRandom(random);
    host_.stallAtRandom(random);
  }

  // One cycle long, which is the hardest on the design. It acts two cycles late.
  void reset() {
    memory.reset();
    host_.reset();
    for (int cycle = 0; cycle < 3; ++cycle) {
      pins().ap_rst_n = cycle > 0;
      driveInputs();
      risingEdge(true);
    }
    require(handshakeOutputs() == kQuiet, "reset lowers every valid");
  }

  void wait(uint64_t cycles) {
    for (; cycles > 0; --cycles) tick();
  }

  void write(uint32_t address, uint32_t value, uint8_t strobes = 0xF) {
    host_.beginWrite(address, value, strobes);
    awaitAnswer();
  }

  uint32_t read(uint32_t address) {
    host_.beginRead(address);
    awaitAnswer();
    return host_.valueRead();
  }

  // Both at once, each on its own channels.
  uint32_t writeAndRead(uint32_t written, uint32_t value, uint32_t address) {
    host_.beginWrite(written, value, 0xF);
    return read(address);
  }

  void start(const Scenario& scenario) {
    place(scenario);
    write(kernel::kModeRegister, static_cast<uint32_t>(scenario.mode));
    write(kernel::kTagRegister, ++tag_);
    write(kernel::kInputWordsRegister, static_cast<uint32_t>(scenario.input.size()));
    write(kernel::kOutputRowsRegister, scenario.outputRows);
    writeAddress(kernel::kInputRegister, scenario.inputAddress);
    writeAddress(kernel::kOutputRegister, scenario.outputAddress);
    writeAddress(kernel::kStatusRegister, scenario.statusAddress);
    startedAt_ = now_;
    patience_ = 20'000 + 50 * scenario.leastCycles();
    write(kernel::kControlRegister, kernel::kStart);
  }

  void awaitDone() {
    while (!(read(kernel::kControlRegister) & kernel::kDone)) {
      require(now_ - startedAt_ < patience_, "the run ends");
    }
    require(memory.isQuiet() && handshakeOutputs() == kQuiet, "done means that the bus is quiet");
  }

  kernel::Status awaitStatus(uint64_t address) {
    awaitDone();
    const Buffer& status = memory.buffers.at(address);
    require(status.written == 1, "the status is written");
    return std::bit_cast<kernel::Status>(status.beats[0]);
  }

  // Resets, and starts again at once, while the old run's words and sums are still in the chain.
  kernel::Status interruptAndIdentify() {
    reset();
    memory.buffers = {{0, {std::vector<Beat>(1), true}}};
    write(kernel::kControlRegister, kernel::kStart);  // The arguments of kIdentify are all zero.
    return awaitStatus(0);
  }

  Outcome finish(const Scenario& scenario) {
    const kernel::Status status = awaitStatus(scenario.statusAddress);
    const Buffer& output = memory.buffers.at(scenario.outputAddress);
    Outcome outcome{status, output.beats, now_ - startedAt_};
    outcome.rows.resize(output.written);
    require(outcome.status.id == kernel::kId && outcome.status.version == kernel::kVersion,
            "the status names the kernel");
    require(outcome.status.tag == tag_, "the status echoes the tag");
    require(outcome.status.cycles < outcome.cycles, "the cycle count is of this run alone");
    return outcome;
  }

  Outcome run(const Scenario& scenario) {
    start(scenario);
    return finish(scenario);
  }

  // Runs a good scenario, and checks what its mode promises.
  Outcome verify(const Scenario& scenario) {
    const Outcome outcome = run(scenario);
    const kernel::Status& status = outcome.status;
    require(status.errors == 0, "a good scenario has no errors");
    require(status.cycles > scenario.leastCycles(), "the cycles are counted");
    require(status.words == scenario.expectedWords(), "the words are counted");
    if (scenario.mode == kernel::Mode::kWords || scenario.isStream()) {
      require(outcome.rows == scenario.expectedRows(), "the words match the reference");
    }
    if (scenario.mode == kernel::Mode::kOption) {
      const auto [sum, squares] = scenario.expectedSums();
      require(status.sum == sum, "the sum is exact");
      require(status.sumOfSquares == squares, "the sum of squares is exact");
    } else {
      const uint64_t hits = scenario.mode == kernel::Mode::kPi ? scenario.expectedHits() : 0;
      require(status.sum == kernel::Sum128{hits, 0}, "the hits match the reference");
      require(status.sumOfSquares == kernel::Sum128{}, "only options have squares");
    }
    return outcome;
  }

 private:
  static constexpr std::array<uint8_t, 8> kQuiet{0, 0, 0, 0, 0, 0, 1, 1};

  std::array<uint8_t, 8> handshakeOutputs() {
    const Model& p = pins();
    return {p.m_axi_gmem_awvalid,    p.m_axi_gmem_wvalid,    p.m_axi_gmem_arvalid,
            p.s_axi_control_bvalid,  p.s_axi_control_rvalid, p.s_axi_control_wready,
            p.s_axi_control_awready, p.s_axi_control_arready};
  }

  void place(const Scenario& scenario) {
    std::vector<Beat> input((scenario.input.size() + kernel::kLanes - 1) / kernel::kLanes);
    if (!input.empty()) std::memcpy(input.data(), scenario.input.data(), scenario.input.size() * 4);
    const size_t rows = std::min<size_t>(scenario.outputRows, scenario.leastCycles());
    memory.buffers = {
        {scenario.inputAddress, {input, false, 0, scenario.failingInputBeat}},
        {scenario.outputAddress, {std::vector<Beat>(rows), true, 0, scenario.failingOutputBeat}},
        {scenario.statusAddress, {std::vector<Beat>(1), true}},
    };
  }

  void writeAddress(uint32_t low, uint64_t address) {
    write(low, static_cast<uint32_t>(address));
    write(low + 4, static_cast<uint32_t>(address >> 32));
  }

  void awaitAnswer() {
    for (const uint64_t since = now_; host_.isBusy(); tick()) {
      require(now_ - since < 100'000, "every register access is answered");
    }
  }

  void driveInputs() {
    memory.drive(pins());
    host_.drive(pins());
    pins().ap_clk = 0;
    pins().eval();
  }

  void risingEdge(bool resetting = false) {
    if (watcher_) watcher_(pins(), resetting);
    pins().ap_clk = 1;
    pins().eval();
    ++now_;
  }

  void tick() {
    const auto before = handshakeOutputs();
    driveInputs();
    require(handshakeOutputs() == before, "no handshake output follows an input within a cycle");
    memory.sample(pins());
    host_.sample(pins());
    risingEdge();
  }

  PoweredModel<Model> model_;
  Watcher watcher_;
  ControlMaster host_;
  uint16_t tag_ = 0xA000;
  uint64_t now_ = 0, startedAt_ = 0, patience_ = 0;
};

}  // namespace thundering::rtl
