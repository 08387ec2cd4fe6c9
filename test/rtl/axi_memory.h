// The memory behind m_axi_gmem. It stalls every channel, and checks the master against AXI4.
#pragma once

#include <algorithm>
#include <array>
#include <deque>
#include <map>
#include <vector>

#include "fpga/contract/kernel_contract.h"
#include "handshake.h"

namespace thundering::rtl {

using Beat = std::array<uint32_t, kernel::kLanes>;

struct Buffer {
  std::vector<Beat> beats;
  bool writable = false;
  size_t written = 0;
  size_t failsAt = SIZE_MAX;  // The beat that is answered with an error.
};

class AxiMemory {
 public:
  std::map<uint64_t, Buffer> buffers;  // By address. Any access outside them fails the test.
  uint64_t latency = 0;                // Before a read's data, and before a write's answer.
  uint8_t failure = 2;                 // SLVERR, or 3 for DECERR.
  std::vector<uint64_t> writeBursts;   // Their lengths in beats, for a test to clear and read.

  void stallAtRandom(Random& random) {
    for (Pace* pace : {&awPace_, &wPace_, &bPace_, &arPace_, &rPace_}) *pace = Pace(random);
    latency = random() % 100;
    // A slave may wait for either half of a write, so the master must wait for neither.
    waitsFor_ = static_cast<WaitsFor>(random() % 3);
  }

  void reset() { bus_ = {}; }

  bool isQuiet() const {
    return bus_.reads.empty() && bus_.writes.empty() && bus_.data.empty() && bus_.answers.empty();
  }

  void drive(auto& pins) {
    pins.m_axi_gmem_awready = awPace_.goes() && (waitsFor_ != kData || !bus_.data.empty());
    pins.m_axi_gmem_wready = wPace_.goes() && (waitsFor_ != kAddress || !bus_.writes.empty());
    pins.m_axi_gmem_arready = arPace_.goes();

    bus_.bValid |= bPace_.goes() && isDue(bus_.answers);
    pins.m_axi_gmem_bvalid = bus_.bValid;
    pins.m_axi_gmem_bresp = bus_.bValid && !bus_.answers.front().failed ? 0 : failure;

    bus_.rValid |= rPace_.goes() && isDue(bus_.reads);
    pins.m_axi_gmem_rvalid = bus_.rValid;
    pins.m_axi_gmem_rresp = failure;
    pins.m_axi_gmem_rdata[now_ % kernel::kLanes] = static_cast<uint32_t>(now_);  // Noise.
    if (bus_.rValid) {
      const auto [buffer, index] = find(bus_.reads.front().address);
      std::ranges::copy(buffer->beats[index], pins.m_axi_gmem_rdata.data());
      pins.m_axi_gmem_rlast = bus_.reads.front().beats == 1;
      if (index != buffer->failsAt) pins.m_axi_gmem_rresp = 0;
    }
  }

  void sample(const auto& pins) {
    const Request ar{pins.m_axi_gmem_araddr, pins.m_axi_gmem_arlen, pins.m_axi_gmem_arsize,
                     pins.m_axi_gmem_arburst, pins.m_axi_gmem_arcache};
    if (bus_.ar.fires(pins.m_axi_gmem_arvalid, pins.m_axi_gmem_arready, ar)) {
      bus_.reads.push_back(accept(ar));
    }
    const Request aw{pins.m_axi_gmem_awaddr, pins.m_axi_gmem_awlen, pins.m_axi_gmem_awsize,
                     pins.m_axi_gmem_awburst, pins.m_axi_gmem_awcache};
    if (bus_.aw.fires(pins.m_axi_gmem_awvalid, pins.m_axi_gmem_awready, aw)) {
      bus_.writes.push_back(accept(aw));
      writeBursts.push_back(bus_.writes.back().beats);
      require(bus_.writes.size() + bus_.answers.size() < 16, "the writer can count its bursts");
    }
    Data w{{}, pins.m_axi_gmem_wstrb, pins.m_axi_gmem_wlast != 0};
    std::copy_n(pins.m_axi_gmem_wdata.data(), w.beat.size(), w.beat.begin());
    if (bus_.w.fires(pins.m_axi_gmem_wvalid, pins.m_axi_gmem_wready, w)) bus_.data.push_back(w);

    if (bus_.rValid && pins.m_axi_gmem_rready) {
      bus_.rValid = false;
      if (bus_.reads.front().advance()) bus_.reads.pop_front();
    }
    if (bus_.bValid && pins.m_axi_gmem_bready) {
      bus_.bValid = false;
      bus_.answers.pop_front();
    }
    while (!bus_.writes.empty() && !bus_.data.empty()) storeOneBeat();
    ++now_;
  }

 private:
  enum WaitsFor { kNothing, kAddress, kData };

  struct Request {
    uint64_t address;
    uint8_t length, size, type, cache;
    bool operator==(const Request&) const = default;
  };

  struct Data {
    Beat beat;
    uint64_t strobes;
    bool last;
    bool operator==(const Data&) const = default;
  };

  struct Burst {
    uint64_t address, beats, due;
    bool failed = false;

    // Whether that was its last beat.
    bool advance() {
      address += kernel::kBeatBytes;
      return --beats == 0;
    }
  };

  struct Bus {
    HandshakeMonitor<Request> ar, aw;
    HandshakeMonitor<Data> w;
    std::deque<Burst> reads, writes, answers;
    std::deque<Data> data;
    bool rValid = false, bValid = false;
  };

  bool isDue(const std::deque<Burst>& bursts) const {
    return !bursts.empty() && bursts.front().due <= now_;
  }

  Burst accept(const Request& request) const {
    const uint64_t beats = request.length + 1;
    require(request.size == 6 && request.type == 1, "bursts are full-width and incrementing");
    require(request.cache == 0b0011, "bursts are bufferable and modifiable");
    require(request.address % kernel::kBeatBytes == 0, "bursts are aligned");
    require(request.address % 4096 + beats * kernel::kBeatBytes <= 4096, "no burst crosses 4 KiB");
    return {request.address, beats, now_ + latency};
  }

  std::pair<Buffer*, size_t> find(uint64_t address) {
    auto after = buffers.upper_bound(address);
    require(after != buffers.begin(), "no access is below the buffers");
    auto& [base, buffer] = *--after;
    const size_t index = (address - base) / kernel::kBeatBytes;
    require(index < buffer.beats.size(), "no access is past a buffer's end");
    return {&buffer, index};
  }

  void storeOneBeat() {
    Burst& burst = bus_.writes.front();
    const Data& data = bus_.data.front();
    const auto [buffer, index] = find(burst.address);
    require(buffer->writable, "the input is never written");
    require(index == buffer->written++, "each beat is written once, in order");
    require(data.strobes == UINT64_MAX, "whole beats are written");
    require(data.last == (burst.beats == 1), "wlast agrees with the burst's length");
    buffer->beats[index] = data.beat;
    burst.failed |= index == buffer->failsAt;
    bus_.data.pop_front();
    if (burst.advance()) {
      burst.due = now_ + latency;
      bus_.answers.push_back(burst);
      bus_.writes.pop_front();
    }
  }

  Bus bus_;
  Pace awPace_, wPace_, bPace_, arPace_, rPace_;
  WaitsFor waitsFor_ = kNothing;
  uint64_t now_ = 0;
};

}  // namespace thundering::rtl
