// The driver builds without XRT's headers. Its own declarations must agree with them.
#include <ert.h>
#include <experimental/xrt_ini.h>
#include <xclbin.h>
#include <xrt/xrt_bo.h>
#include <xrt/xrt_device.h>
#include <xrt/xrt_kernel.h>

#include <cstddef>
#include <type_traits>

#include "fpga/driver/axlf.h"
#include "fpga/driver/xrt.h"

namespace xrt_declarations {

using thundering::fpga::Xrt;
namespace ours = thundering::fpga::axlf;

// All that the calling convention sees of a type.
template <typename T>
using Passed =
    std::conditional_t<std::is_pointer_v<T>, void*, std::conditional_t<std::is_enum_v<T>, int, T>>;
template <typename Result, typename... Arguments>
auto shapeOf(Result (*)(Arguments...)) -> Passed<Result> (*)(Passed<Arguments>...);

#define SAME_CALL(member, function) \
  static_assert(std::is_same_v<decltype(shapeOf(Xrt::member)), decltype(shapeOf(&function))>)

SAME_CALL(iniStringSet, xrtIniStringSet);
SAME_CALL(deviceOpen, xrtDeviceOpen);
SAME_CALL(deviceClose, xrtDeviceClose);
SAME_CALL(deviceLoadXclbin, xrtDeviceLoadXclbin);
SAME_CALL(kernelOpen, xrtPLKernelOpen);
SAME_CALL(kernelClose, xrtKernelClose);
SAME_CALL(kernelArgGroupId, xrtKernelArgGroupId);
SAME_CALL(bufferAlloc, xrtBOAlloc);
SAME_CALL(bufferFree, xrtBOFree);
SAME_CALL(bufferMap, xrtBOMap);
SAME_CALL(bufferSync, xrtBOSync);
SAME_CALL(runOpen, xrtRunOpen);
SAME_CALL(runClose, xrtRunClose);
SAME_CALL(runStart, xrtRunStart);
SAME_CALL(runState, xrtRunState);
SAME_CALL(runWaitFor, xrtRunWaitFor);
static_assert(std::is_same_v<decltype(Xrt::runSetArg), decltype(&xrtRunSetArg)>);

static_assert(Xrt::kCompleted == ERT_CMD_STATE_COMPLETED);
static_assert(Xrt::kStillRunning == ERT_CMD_STATE_TIMEOUT);
static_assert(Xrt::kToDevice == XCL_BO_SYNC_BO_TO_DEVICE);
static_assert(Xrt::kFromDevice == XCL_BO_SYNC_BO_FROM_DEVICE);

#define SAME_PLACE(type, field, theirType, theirField) \
  static_assert(offsetof(ours::type, field) == offsetof(theirType, theirField))

SAME_PLACE(Header, length, axlf, m_header.m_length);
SAME_PLACE(Header, mode, axlf, m_header.m_mode);
SAME_PLACE(Header, platform, axlf, m_header.m_platformVBNV);
SAME_PLACE(Header, uuid, axlf, m_header.uuid);
SAME_PLACE(Header, sectionCount, axlf, m_header.m_numSections);
SAME_PLACE(Section, offset, axlf_section_header, m_sectionOffset);
SAME_PLACE(Section, size, axlf_section_header, m_sectionSize);
SAME_PLACE(Connection, ip, connection, m_ip_layout_index);
SAME_PLACE(Connection, memory, connection, mem_data_index);
SAME_PLACE(Clock, mhz, clock_freq, m_freq_Mhz);
SAME_PLACE(Clock, type, clock_freq, m_type);
SAME_PLACE(Ip, name, ip_data, m_name);

static_assert(sizeof(ours::Header) == offsetof(axlf, m_sections));
static_assert(sizeof(ours::Section) == sizeof(axlf_section_header));
static_assert(sizeof(ours::Memory) == sizeof(mem_data));
static_assert(sizeof(ours::Connection) == sizeof(connection));
static_assert(sizeof(ours::Ip) == sizeof(ip_data));
static_assert(sizeof(ours::Clock) == sizeof(clock_freq));
static_assert(alignof(ours::Clock) == offsetof(clock_freq_topology, m_clock_freq));
static_assert(alignof(ours::Memory) == offsetof(mem_topology, m_mem_data));
static_assert(alignof(ours::Connection) == offsetof(connectivity, m_connection));
static_assert(alignof(ours::Ip) == offsetof(ip_layout, m_ip_data));

static_assert(+ours::kEmbeddedMetadata == +EMBEDDED_METADATA && +ours::kIpLayout == +IP_LAYOUT);
static_assert(+ours::kMemoryTopology == +MEM_TOPOLOGY && +ours::kConnectivity == +CONNECTIVITY);
static_assert(+ours::kGroupTopology == +ASK_GROUP_TOPOLOGY);
static_assert(+ours::kGroupConnectivity == +ASK_GROUP_CONNECTIVITY);
static_assert(ours::kKernelIp == IP_KERNEL);
static_assert(+ours::kClocks == +CLOCK_FREQ_TOPOLOGY && ours::kDataClock == CT_DATA);
static_assert(+ours::kEmulation == +XCLBIN_HW_EMU && +ours::kPartialEmulation == +XCLBIN_HW_EMU_PR);

}  // namespace xrt_declarations
