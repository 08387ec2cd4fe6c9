// Stands in for libxrt_core.so.2, the layer between XRT's real library and the Linux driver.
// The compute units share one clock, which runs only while XRT waits, so the host's time is not
// counted.
#include <ert.h>
#include <xrt.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <thread>
#include <utility>

#include "fpga/sim/shell.h"
#include "fpga/sim/statistics.h"

// Private to XRT. These tie the simulated card, and nothing else, to XRT 2.13.
namespace xrt_core {
class device {
 public:
  void register_axlf(const axlf*);
};
namespace hwemu {
std::shared_ptr<device> get_userpf_device(void* handle, unsigned index);
}
}  // namespace xrt_core

namespace xclhwemhal2 {
struct HwEmShim {
  static HwEmShim* handleCheck(void*);
};
HwEmShim* HwEmShim::handleCheck(void*) { return nullptr; }
}  // namespace xclhwemhal2

namespace {

using namespace thundering::sim;

struct Buffer {
  void* host;
  uint64_t address;
  size_t size;
  unsigned flags;

  unsigned bank() const { return flags & XRT_BO_FLAGS_MEMIDX_MASK; }
};

struct Command {
  ert_start_kernel_cmd* packet;
  Fault fault;
  bool started = false;
};

struct Instance {
  std::unique_ptr<Shell> shell;
  std::deque<Command> commands{};
};

struct Board {
  std::thread::id owner = std::this_thread::get_id();
  std::shared_ptr<xrt_core::device> device;
  std::map<unsigned, DeviceMemory> banks;
  std::vector<Instance> computeUnits;
  std::map<xclBufferHandle, Buffer> buffers;
  xclBufferHandle nextBuffer = 1;
  // For transfers, which other threads may make.
  std::atomic<uint64_t> runsEnded = 0;
  std::atomic<bool> hasWork = false;

  DeviceMemory& bank(unsigned index) { return banks.try_emplace(index, index).first->second; }

  bool isBusy() const {
    return std::any_of(computeUnits.begin(), computeUnits.end(),
                       [](const Instance& unit) { return !unit.commands.empty(); });
  }
};

constexpr unsigned kCyclesAtOnce = 256;

Statistics statistics{};

Board& boardOf(xclDeviceHandle handle) {
  Board& board = *static_cast<Board*>(handle);
  if (board.owner != std::this_thread::get_id()) misuse("a call from a second thread");
  return board;
}

bool faulty(Fault fault, size_t computeUnit = 0, uint64_t run = 0) {
  return faultIn(run, computeUnit) == fault;
}

template <typename Section>
const Section& sectionOf(const axlf* file, axlf_section_kind kind) {
  const char* start = reinterpret_cast<const char*>(file);
  return *reinterpret_cast<const Section*>(start +
                                           xclbin::get_axlf_section(file, kind)->m_sectionOffset);
}

// The bank that each compute unit is wired to. XRT numbers them in the order of their addresses.
std::map<uint64_t, unsigned> banksByAddress(const axlf* file) {
  const auto& layout = sectionOf<ip_layout>(file, IP_LAYOUT);
  const auto& links = sectionOf<connectivity>(file, CONNECTIVITY);
  const ip_data* ips = layout.m_ip_data;
  std::map<uint64_t, unsigned> banks;
  for (const connection& link : std::span(+links.m_connection, links.m_count)) {
    if (link.m_ip_layout_index < 0 || link.m_ip_layout_index >= layout.m_count) continue;
    banks[ips[link.m_ip_layout_index].m_base_address] = link.mem_data_index;
  }
  return banks;
}

[[noreturn]] void hang() {
  for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
}

// Returns ERT_CMD_STATE_RUNNING until the command ends.
ert_cmd_state advance(Shell& shell, Command& command) {
  if (command.fault == Fault::kRunFails) return ERT_CMD_STATE_ERROR;
  if (command.fault == Fault::kRunSkipped) return ERT_CMD_STATE_COMPLETED;
  if (command.fault == Fault::kRunHangs) return ERT_CMD_STATE_RUNNING;
  if (!std::exchange(command.started, true)) {
    const unsigned masks = command.packet->extra_cu_masks;
    const uint32_t* payload = command.packet->data;
    shell.start({payload + masks, command.packet->count - 1 - masks}, command.fault);
  }
  return shell.advance(kCyclesAtOnce) ? ERT_CMD_STATE_COMPLETED : ERT_CMD_STATE_RUNNING;
}

// Clocks every compute unit that has work, and returns whether a command ended.
bool advanceAll(Board& board) {
  const uint64_t endedBefore = board.runsEnded;
  bool allHang = true;
  for (auto& [shell, commands] : board.computeUnits) {
    if (commands.empty()) continue;
    allHang &= commands.front().fault == Fault::kRunHangs;
    const ert_cmd_state state = advance(*shell, commands.front());
    if (state == ERT_CMD_STATE_RUNNING) continue;
    commands.front().packet->state = state;
    commands.pop_front();
    ++board.runsEnded;
  }
  if (allHang) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  board.hasWork = board.isBusy();
  statistics.cycles += kCyclesAtOnce;
  return board.runsEnded != endedBefore;
}

}  // namespace

extern "C" {

Statistics thunderingSimulatedCardStatistics() { return statistics; }

// The build points every function that XRT names, and that is not defined here, at this one.
void thunderingUnsupportedCall() { misuse("XRT made a call that is not simulated"); }

unsigned xclProbe() { return faulty(Fault::kNoCard) ? 0 : 1; }

xclDeviceHandle xclOpen(unsigned index, const char*, xclVerbosityLevel) {
  if (index >= xclProbe()) return nullptr;
  ++statistics.opens;
  auto* board = new Board;
  board->device = xrt_core::hwemu::get_userpf_device(board, index);
  return board;
}

void xclClose(xclDeviceHandle handle) {
  Board& board = boardOf(handle);
  if (!board.buffers.empty()) misuse("the card was closed before its buffers");
  delete &board;
}

int xclLoadXclBin(xclDeviceHandle handle, const axlf* xclbin) {
  Board& board = boardOf(handle);
  if (faulty(Fault::kLoadHangs)) hang();
  if (faulty(Fault::kLoadRefused)) return -EINVAL;
  if (faulty(Fault::kLeftHung)) return -EDEADLK;
  ++statistics.loads;
  board.computeUnits.clear();
  for (const auto& [address, bank] : banksByAddress(xclbin)) {
    board.computeUnits.push_back({std::make_unique<Shell>(board.bank(bank))});
  }
  board.device->register_axlf(xclbin);
  return 0;
}

// XRT also opens a context on the whole card, with an index that no compute unit has.
int xclOpenContext(xclDeviceHandle, const xuid_t, unsigned index, bool) {
  return faulty(Fault::kBusy, index) ? -EBUSY : 0;
}

int xclCloseContext(xclDeviceHandle handle, const xuid_t, unsigned index) {
  Board& board = boardOf(handle);
  if (index < board.computeUnits.size()) board.computeUnits[index].commands.clear();
  return 0;
}

// XRT brings its own host memory for data.
xclBufferHandle xclAllocUserPtrBO(xclDeviceHandle handle, void* host, size_t size, unsigned flags) {
  Board& board = boardOf(handle);
  Buffer buffer{host, 0, size, flags};
  if (faulty(Fault::kNoMemory, buffer.bank())) return NULLBO;
  // Real buffers are not zeroed, so this one is poisoned. Only its start, to keep opening quick.
  std::memset(host, 0xA5, std::min<size_t>(size, 1 << 16));
  buffer.address = board.bank(buffer.bank()).allocate(size);
  board.buffers[board.nextBuffer] = buffer;
  return board.nextBuffer++;
}

xclBufferHandle xclAllocBO(xclDeviceHandle handle, size_t size, int, unsigned flags) {
  Board& board = boardOf(handle);
  if (!(flags & XCL_BO_FLAGS_EXECBUF)) misuse("a kind of buffer that is not simulated");
  board.buffers[board.nextBuffer] = {std::calloc(size, 1), 0, size, flags};
  return board.nextBuffer++;
}

void xclFreeBO(xclDeviceHandle handle, xclBufferHandle id) {
  Board& board = boardOf(handle);
  const Buffer& buffer = board.buffers.at(id);
  if (buffer.flags & XCL_BO_FLAGS_EXECBUF) {
    for (Instance& unit : board.computeUnits) {
      std::erase_if(unit.commands, [&](const Command& c) { return c.packet == buffer.host; });
    }
    std::free(buffer.host);
  } else {
    if (board.isBusy()) misuse("a buffer was freed during a run");
    board.bank(buffer.bank()).release(buffer.address);
  }
  board.buffers.erase(id);
}

void* xclMapBO(xclDeviceHandle handle, xclBufferHandle id, bool) {
  return boardOf(handle).buffers.at(id).host;
}

int xclUnmapBO(xclDeviceHandle, xclBufferHandle, void*) { return 0; }

int xclGetBOProperties(xclDeviceHandle handle, xclBufferHandle id, xclBOProperties* properties) {
  const Buffer& buffer = boardOf(handle).buffers.at(id);
  *properties = {id, buffer.flags, buffer.size, buffer.address, 0};
  return 0;
}

int xclSyncBO(xclDeviceHandle handle, xclBufferHandle id, xclBOSyncDirection direction, size_t size,
              size_t offset) {
  // XRT allows this call on any thread. Buffers come and go only while no transfer is under way.
  Board& board = *static_cast<Board*>(handle);
  const Buffer& buffer = board.buffers.at(id);
  if (offset > buffer.size || size > buffer.size - offset) return -EINVAL;
  void* host = static_cast<char*>(buffer.host) + offset;
  if (direction == XCL_BO_SYNC_BO_TO_DEVICE) {
    board.bank(buffer.bank()).write(buffer.address + offset, host, size);
    return 0;
  }
  if (faulty(Fault::kTransferHangs, buffer.bank(), board.runsEnded)) hang();
  if (faulty(Fault::kTransferFails, buffer.bank(), board.runsEnded)) return -EIO;
  const bool isCutShort = faulty(Fault::kTransferCutShort, buffer.bank(), board.runsEnded);
  if (isCutShort && size > thundering::kernel::kBeatBytes) size -= thundering::kernel::kBeatBytes;
  if (board.hasWork) std::atomic_ref(statistics.bytesReadDuringRuns) += size;
  board.bank(buffer.bank()).read(buffer.address + offset, host, size);
  return 0;
}

int xclExecBuf(xclDeviceHandle handle, xclBufferHandle id) {
  Board& board = boardOf(handle);
  auto* packet = static_cast<ert_start_kernel_cmd*>(board.buffers.at(id).host);
  if (packet->opcode != ERT_START_CU) misuse("a command other than starting the kernel");
  const auto index = static_cast<size_t>(std::countr_zero(packet->cu_mask));
  if (!std::has_single_bit(packet->cu_mask) || index >= board.computeUnits.size()) {
    misuse("a command that is not for exactly one compute unit");
  }
  ++statistics.runsOn[index];
  const Fault fault = faultIn(++statistics.runs, index);
  if (fault == Fault::kStartFails) return -EIO;
  board.computeUnits[index].commands.push_back({packet, fault});
  board.hasWork = true;
  return 0;
}

int xclExecWait(xclDeviceHandle handle, int milliseconds) {
  Board& board = boardOf(handle);
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(milliseconds);
  while (board.isBusy() && std::chrono::steady_clock::now() < deadline) {
    if (advanceAll(board)) return 1;
  }
  return 0;
}

}  // extern "C"
