// Files that must never reach XRT.
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <fstream>

#include "fpga/driver/axlf.h"
#include "fpga/driver/xclbin.h"
#include "scenario.h"

namespace thundering::test {
namespace {

using fpga::axlf::Header;
using fpga::axlf::Section;

std::string soundBytes() { return readXclbinFile(kOurs.xclbin).bytes; }

XclbinSummary checkBytes(const std::string& bytes) {
  return checkXclbin(bytes.size(), [&](uint64_t offset, uint64_t length) {
    CHECK(offset <= bytes.size() && length <= bytes.size() - offset);
    return bytes.substr(offset, length);
  });
}

template <typename Value>
std::string patched(size_t offset, const Value& value, std::string bytes = soundBytes()) {
  std::memcpy(&bytes[offset], &value, sizeof value);
  return bytes;
}

// Where a section's header and its data begin.
std::pair<size_t, size_t> locate(fpga::axlf::SectionKind kind) {
  const std::string bytes = soundBytes();
  for (size_t at = sizeof(Header);; at += sizeof(Section)) {
    Section section;
    std::memcpy(&section, &bytes.at(at), sizeof section);
    if (section.kind == kind) return {at, section.offset};
  }
}

const std::string kScratch = kCardFolder + "/scratch.xclbin";

void expectRefusal(const std::string& path, const std::string& text) {
  expectFailure(Step::kXclbin, text, [&] { Card::open({path}); });
}

void expectRefusalOfBytes(const std::string& bytes, const std::string& text) {
  unlink(kScratch.c_str());
  std::ofstream(kScratch, std::ios::binary) << bytes;
  expectRefusal(kScratch, text);
}

const Scenario wrongFiles("files that are not our xclbin, and then ours", [] {
  expectRefusal("", "No xclbin is configured");
  expectRefusal(kCardFolder + "/absent", "No such file");
  expectRefusal(kCardFolder, "Is a directory");
  expectRefusal(kOurs.xclbin + std::string(1, '\0') + "x", "zero byte");
  expectRefusal(kCardFolder + "/other-kernel.xclbin", "holds the kernel \"vadd\"");
  expectRefusal(withComputeUnits(17).xclbin, "17 compute units, and the limit is 16");
  expectRefusalOfBytes("", "it is empty");
  expectRefusalOfBytes("<html>Not found</html>", "not an xclbin");
  expectRefusalOfBytes(soundBytes().substr(0, 1000), "cut short, at 1000 of");

  CHECK(truncate(kScratch.c_str(), kMaxXclbinBytes + 1) == 0);
  expectRefusal(kScratch, "limit of 1 GiB");
  unlink(kScratch.c_str());
  CHECK(mkfifo(kScratch.c_str(), 0600) == 0);
  expectRefusal(kScratch, "cannot be read");
  unlink(kScratch.c_str());

  checkBlock(Card::open(kOurs), kSmallBlock);
  CHECK(cardStatistics().loads == 1);
});

const Scenario truncations("an xclbin cut at any byte is refused", [] {
  const std::string bytes = soundBytes();
  CHECK(checkBytes(bytes).platform == "simulated");
  for (size_t size = 0; size < bytes.size(); ++size) {
    CHECK(throws<CardError>([&] { checkBytes(bytes.substr(0, size)); }));
  }
});

const Scenario damage("an xclbin with a bad length, count, index or name is refused", [] {
  using namespace fpga::axlf;
  const auto [ipHeader, ips] = locate(kIpLayout);
  const size_t links = locate(kConnectivity).second;
  std::array<char, 64> unterminated;
  unterminated.fill('x');
  const auto [clockHeader, clocks] = locate(kClocks);
  const auto named = [at = ips + 8 + offsetof(Ip, name)](const auto& name) {
    return patched(at, name);
  };

  const std::pair<std::string, const char*> cases[] = {
      {patched(offsetof(Header, length), uint64_t{8}), "table of sections"},
      {patched(offsetof(Header, sectionCount), UINT32_MAX), "table of sections"},
      {patched(offsetof(Header, platform), unterminated), "header is damaged"},
      {patched(ipHeader + offsetof(Section, offset), UINT64_MAX - 7), "table of sections"},
      {patched(ipHeader + offsetof(Section, size), UINT64_MAX - 7), "table of sections"},
      {patched(ipHeader + offsetof(Section, size), uint64_t{2}), "list of kernels is damaged"},
      {patched(ipHeader, 99), "has no list of kernels"},
      {patched(ips, 3), "list of kernels is damaged"},
      {patched(ips, 0), "holds no kernel"},
      {patched(ips + 8 + offsetof(Ip, name), unterminated), "list of kernels is damaged"},
      {patched(locate(kEmbeddedMetadata).first, 99), "no description"},
      {patched(locate(kMemoryTopology).second, -1), "memory topology is damaged"},
      {patched(links + 4 + offsetof(Connection, argument), -1), "connectivity table is damaged"},
      {patched(links + 4 + offsetof(Connection, memory), 4), "connectivity table is damaged"},
      {named("thundering_kernel:thundering_kernel_1"), "list of kernels is damaged"},
      {named("thundering_kernel:a,b"), "list of kernels is damaged"},
      {named("thundering_kernel:(.*"), "list of kernels is damaged"},
      {named("thundering_kernel:"), "list of kernels is damaged"},
      {named("thundering_kernel"), "list of kernels is damaged"},
      {patched(clocks, uint16_t{3}), "list of clocks is damaged"},
      {patched(clocks, int16_t{-1}), "list of clocks is damaged"},
      {patched(clockHeader + offsetof(Section, size), uint64_t{1}), "list of clocks is damaged"},
  };
  for (const auto& [bytes, text] : cases) expectRefusalOfBytes(bytes, text);
});

const Scenario clockRates("the clock is the data clock, if the xclbin has one", [] {
  using namespace fpga::axlf;
  const auto [header, clocks] = locate(kClocks);
  const size_t dataClock = clocks + 2 + sizeof(Clock);
  CHECK(checkBytes(patched(dataClock + offsetof(Clock, mhz), uint16_t{287})).mhz == 285);
  CHECK(checkBytes(patched(dataClock + offsetof(Clock, type), uint8_t{3})).mhz == 0);
  CHECK(checkBytes(patched(clocks, uint16_t{0})).mhz == 0);
  CHECK(checkBytes(patched(header, 99)).mhz == 0);
});

const Scenario otherKernels("instances of other kernels are not our compute units", [] {
  using namespace fpga::axlf;
  const size_t name = locate(kIpLayout).second + 8 + offsetof(Ip, name);
  CHECK(checkBytes(patched(name, "thundering_kernel2:x")).computeUnits ==
        std::vector<std::string>{"thundering_kernel_1"});
});

const Scenario strayLink("a link to an absent IP is passed over, leaving a buffer unlinked", [] {
  using namespace fpga::axlf;
  const size_t ip = locate(kConnectivity).second + 4 + offsetof(Connection, ip);
  for (const int32_t index : {2, INT32_MAX, -1}) {
    CHECK(checkBytes(patched(ip, index)).platform == "simulated");
    expectRefusalOfBytes(patched(ip, index), "arguments are not those of this version");
  }
  checkBlock(Card::open(kOurs), kSmallBlock);
});

const Scenario badMetadata("an xclbin whose XML only XRT can fault, and then ours", [] {
  std::ofstream(kScratch, std::ios::binary)
      << patched(locate(fpga::axlf::kEmbeddedMetadata).second, 'x');
  CHECK(throws<CardError>([] { Card::open({kScratch}); }));
  checkBlock(Card::open(kOurs), kSmallBlock);
});

}  // namespace
}  // namespace thundering::test
