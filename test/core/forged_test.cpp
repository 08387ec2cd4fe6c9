// Every law, on parameters that JavaScript would have refused. The sanitizers judge the memory.
#include <doctest.h>

#include <cmath>
#include <cstring>
#include <memory>
#include <vector>

#include "core/distributions/all.h"
#include "core/fill.h"
#include "core/request.h"
#include "core/single.h"

using namespace thundering;
using namespace thundering::samplers;

namespace {

constexpr double kOdd[] = {NAN,   INFINITY, -INFINITY, -1e308, -1,   0,    5e-324,
                           1e-14, 0.5,      1,         12,     9e15, 1e300};
constexpr size_t kValues = 3;

template <template <class> class... Law>
std::vector<About> aboutEach(Laws<Law...>) {
  return {Law<double>::kAbout...};
}

// Whether the request is accepted. It must end, and leave the bytes after its values alone.
bool isAccepted(Workspace& workspace, const Request& request, std::span<const uint32_t> table) {
  const size_t bytes = kValues * sizeOf(request.element);
  std::vector<std::byte> out(bytes + 1, std::byte{77});
  Job job;
  if (makeJob(request, workspace.kernels, table, {out.data(), bytes}, job) != Status::ok)
    return false;
  REQUIRE(fill(workspace, job, StopFlag{false}).status == Status::ok);
  REQUIRE(out.back() == std::byte{77});
  return true;
}

}  // namespace

TEST_CASE("a forged request is refused, or else ends within its array") {
  const auto workspace = std::make_unique<Workspace>(*usableKernels().front());
  for (const About& about : aboutEach(AllLaws{})) {
    INFO(std::string_view(about.name));
    size_t accepted = 0, turn = 0;
    for (const double first : kOdd) {
      for (const double second : kOdd) {
        constexpr Element kElements[] = {Element::uint8, Element::float32, Element::int64,
                                         Element::float64, Element::float64};
        Request request{};
        request.key = {1, 2, {3, 4, 5, 6}};
        request.steps = request.dimension = kValues;
        request.streams = 1;
        request.lawId = lawIdOf(about.name);
        request.element = kElements[turn++ % std::size(kElements)];
        for (size_t j = 0; j < about.parameters; ++j)
          request.parameters[j] = j % 2 ? second : first;
        const bool areNumbers =
            !std::isnan(request.parameters[0]) && !std::isnan(request.parameters[1]);
        // As long as a table of one array, of a categorical's columns, or of a mean and a matrix.
        double numbers[kValues * (kValues + 1)];
        for (size_t i = 0; i < std::size(numbers); ++i) numbers[i] = i % 2 ? second : first;
        uint32_t table[2 * std::size(numbers)];
        std::memcpy(table, numbers, sizeof table);

        for (request.wordsPerValue = 0; request.wordsPerValue <= 2; ++request.wordsPerValue) {
          for (const size_t length : {kValues, kValues + 1, std::size(numbers)}) {
            const bool isOk = isAccepted(*workspace, request, {table, 2 * length});
            REQUIRE((areNumbers || !isOk));
            accepted += isOk;
          }
          Request withArrays = request;
          withArrays.arrayMask = 1;
          withArrays.parameters[0] = 0;
          isAccepted(*workspace, withArrays, {table, 2 * kValues});
        }
      }
    }
    CHECK(accepted >= 20);
  }
}

TEST_CASE("a single draw ends on any parameters") {
  size_t ended = 0;
  for (const About& about : aboutEach(AllLaws{})) {
    for (const double first : kOdd) {
      for (const double second : kOdd) {
        std::vector<double> arguments{123456789, first};
        for (size_t j = 0; j < about.parameters; ++j) arguments.push_back(j % 2 ? second : first);
        ended += drawSingle(lawIdOf(about.name), true, arguments).has_value();
        arguments.push_back(0);
        REQUIRE(!drawSingle(lawIdOf(about.name), true, arguments));
      }
    }
  }
  CHECK(ended > 2000);
}
