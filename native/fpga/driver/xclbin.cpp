#include "fpga/driver/xclbin.h"

#include <algorithm>
#include <cstring>
#include <string_view>
#include <vector>

#include "fpga/contract/kernel_contract.h"
#include "fpga/driver/axlf.h"
#include "fpga/driver/card.h"
#include "fpga/driver/platform.h"

namespace thundering::fpga {
namespace {

// Far above anything Vitis writes. XRT allocates by these numbers.
constexpr uint32_t kMaxEntries = 1 << 16;
constexpr uint32_t kMaxArguments = 1 << 12;

[[noreturn]] void refuse(const std::string& reason) { throw CardError(Step::kXclbin, reason); }

[[noreturn]] void damaged(const std::string& part) { refuse("its " + part + " is damaged"); }

// Safe to put in a message, whatever the file holds.
template <size_t kSize>
std::string textOf(const char (&field)[kSize], const char* part) {
  const char* end = std::find(field, field + kSize, '\0');
  if (end == field + kSize) damaged(part);
  std::string text(field, end);
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return text;
}

template <typename Entry>
std::vector<Entry> readArray(const ByteReader& read, uint64_t offset, uint32_t count) {
  std::vector<Entry> entries(count);
  const size_t bytes = count * sizeof(Entry);
  if (count > 0) std::memcpy(entries.data(), read(offset, bytes).data(), bytes);
  return entries;
}

axlf::Header readHeader(uint64_t size, const ByteReader& read) {
  if (size == 0) refuse("it is empty");
  if (size < sizeof axlf::kMagic ||
      read(0, sizeof axlf::kMagic) != std::string_view(axlf::kMagic, sizeof axlf::kMagic)) {
    refuse("it is not an xclbin");
  }
  if (size > kMaxXclbinBytes) refuse("it is larger than the limit of 1 GiB");
  if (size < sizeof(axlf::Header)) refuse("it is cut short, inside its header");

  const axlf::Header header = readArray<axlf::Header>(read, 0, 1)[0];
  if (header.length > size) {
    refuse("it is cut short, at " + std::to_string(size) + " of " + std::to_string(header.length) +
           " bytes");
  }
  return header;
}

class Sections {
 public:
  Sections(const axlf::Header& header, const ByteReader& read) : read_(read) {
    const uint64_t end = sizeof header + uint64_t{header.sectionCount} * sizeof(axlf::Section);
    if (header.sectionCount > kMaxEntries || end > header.length) damaged("table of sections");
    sections_ = readArray<axlf::Section>(read, sizeof header, header.sectionCount);
    for (const axlf::Section& section : sections_) {
      if (section.offset > header.length || section.size > header.length - section.offset) {
        damaged("table of sections");
      }
    }
  }

  // Like XRT, takes the first of a kind.
  const axlf::Section* find(axlf::SectionKind kind) const {
    const auto found = std::find_if(sections_.begin(), sections_.end(),
                                    [kind](const axlf::Section& s) { return s.kind == kind; });
    return found == sections_.end() ? nullptr : &*found;
  }

  template <typename Entry, typename Count = uint32_t>
  std::vector<Entry> entries(axlf::SectionKind kind, const std::string& part) const {
    const axlf::Section* section = find(kind);
    if (!section) refuse("it has no " + part);
    if (section->size < alignof(Entry)) damaged(part);
    const uint32_t count = readArray<Count>(read_, section->offset, 1)[0];
    if (count > kMaxEntries || count > (section->size - alignof(Entry)) / sizeof(Entry)) {
      damaged(part);
    }
    return readArray<Entry>(read_, section->offset + alignof(Entry), count);
  }

 private:
  const ByteReader& read_;
  std::vector<axlf::Section> sections_;
};

// XRT puts an instance's name into a regular expression as it is.
bool isIdentifier(const std::string& name) {
  return !name.empty() && std::all_of(name.begin(), name.end(), [](char c) {
    return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_';
  });
}

std::vector<std::string> computeUnitsOf(const std::vector<axlf::Ip>& ips) {
  std::vector<std::string> instances;
  std::string other;
  for (const axlf::Ip& ip : ips) {
    const std::string both = textOf(ip.name, "list of kernels");
    if (ip.type != axlf::kKernelIp) continue;
    const std::string name = both.substr(0, both.find(':'));
    if (other.empty()) other = name;
    if (name == kernel::kName)
      instances.push_back(both.substr(std::min(both.size(), name.size() + 1)));
  }
  if (instances.empty()) {
    refuse("it holds " + (other.empty() ? "no kernel" : "the kernel \"" + other + "\"") + ", not " +
           kernel::kName);
  }
  if (instances.size() > kMaxComputeUnits) {
    refuse("it has " + std::to_string(instances.size()) + " compute units, and the limit is " +
           std::to_string(kMaxComputeUnits));
  }
  std::sort(instances.begin(), instances.end());
  if (!std::all_of(instances.begin(), instances.end(), isIdentifier) ||
      std::adjacent_find(instances.begin(), instances.end()) != instances.end()) {
    damaged("list of kernels");
  }
  return instances;
}

// Where timing fails, Vitis lowers the clock and records that here. XRT then sets the card to a
// multiple of 5 MHz, rounding down (its clock_wiz.c).
unsigned mhzOf(const Sections& sections) {
  if (!sections.find(axlf::kClocks)) return 0;
  for (const auto& clock :
       sections.entries<axlf::Clock, uint16_t>(axlf::kClocks, "list of clocks")) {
    if (clock.type == axlf::kDataClock) return clock.mhz / 5u * 5;
  }
  return 0;
}

// A link may name an IP that is not there: published xclbins do, and XRT passes over it.
void checkConnections(const Sections& sections, axlf::SectionKind connectivity,
                      axlf::SectionKind topology) {
  const auto memories = sections.entries<axlf::Memory>(topology, "memory topology");
  for (const auto& link : sections.entries<axlf::Connection>(connectivity, "connectivity table")) {
    if (link.argument >= kMaxArguments || link.memory >= memories.size()) {
      damaged("connectivity table");
    }
  }
}

// Puts the path and the remedy around the reason for a refusal.
auto explained(const std::string& path, auto check) {
  if (path.empty()) {
    refuse(
        "No xclbin is configured. Build the kernel with Vitis, as docs/fpga.md describes, and "
        "set THUNDERING_XCLBIN to the result.");
  }
  try {
    if (path.find('\0') != std::string::npos) refuse("its path holds a zero byte");
    return check(InputFile(path));
  } catch (const CardError& error) {
    refuse("The xclbin " + std::string(path.c_str()) + " cannot be used: " + error.what() +
           ". THUNDERING_XCLBIN or the xclbin option must name a whole copy of the file that the "
           "Vitis build makes.");
  }
}

XclbinSummary checkInPlace(const InputFile& file) {
  return checkXclbin(file.size(), [&](uint64_t at, uint64_t size) { return file.read(at, size); });
}

}  // namespace

XclbinSummary checkXclbin(uint64_t size, const ByteReader& read) {
  const axlf::Header header = readHeader(size, read);
  const Sections sections(header, read);
  auto computeUnits =
      computeUnitsOf(sections.entries<axlf::Ip>(axlf::kIpLayout, "list of kernels"));

  const axlf::Section* metadata = sections.find(axlf::kEmbeddedMetadata);
  if (!metadata || metadata->size == 0) refuse("it has no description of its kernels");

  // XRT prefers the grouped tables, and falls back on the plain ones one by one.
  const auto preferred = [&](axlf::SectionKind grouped, axlf::SectionKind plain) {
    return sections.find(grouped) ? grouped : plain;
  };
  checkConnections(sections, axlf::kConnectivity, axlf::kMemoryTopology);
  checkConnections(sections, preferred(axlf::kGroupConnectivity, axlf::kConnectivity),
                   preferred(axlf::kGroupTopology, axlf::kMemoryTopology));

  XclbinSummary summary{{},
                        textOf(header.platform, "header"),
                        std::move(computeUnits),
                        mhzOf(sections),
                        header.mode == axlf::kEmulation || header.mode == axlf::kPartialEmulation};
  std::memcpy(summary.uuid.data(), header.uuid, sizeof header.uuid);
  return summary;
}

XclbinSummary checkXclbinFile(const std::string& path) { return explained(path, checkInPlace); }

Xclbin readXclbinFile(const std::string& path) {
  return explained(path, [](const InputFile& file) {
    checkInPlace(file);  // Before memory is taken.
    Xclbin xclbin{{}, file.read(0, file.size())};
    // And again, since the file may have changed and these are the bytes that XRT gets.
    xclbin.summary = checkXclbin(
        file.size(), [&](uint64_t at, uint64_t size) { return xclbin.bytes.substr(at, size); });
    return xclbin;
  });
}

}  // namespace thundering::fpga
