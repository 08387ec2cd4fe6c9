#include <doctest.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <memory>
#include <vector>

#include "core/fill.h"
#include "core/request.h"

using namespace thundering;

namespace {

constexpr Key kKey{1, 2, {3, 4, 5, 6}};
// Four columns, for the weights 1, 0 and 3.
constexpr uint32_t kTable[] = {0, 0, 0, 2u << 30, 0, 2u << 30, 0, 2u << 30};

struct Case {
  const char* name;
  Parameters parameters;
  double least, most;
  // Of 5,001 float64 values and then 5,001 float32 values. These are frozen.
  uint64_t digest;
};

// clang-format off
constexpr Case kCases[] = {
    {"uniform", {1, 2, 2.99}, 1, 2.99, 0x10619A93BE6B77D5},
    {"normal", {0.1, 1.1}, -9, 9.2, 0xFAC8FEFC39CD832F},
    {"logNormal", {0.1, 1.1}, 1e-4, 1e4, 0xA9AEAF4CB44E4C52},
    {"exponential", {1.7}, 1e-17, 22, 0xAEC9F4318F50E297},
    {"cauchy", {1, 0.3}, -1e15, 1e15, 0xCB1D0B3C8B093997},
    {"laplace", {1, 0.3}, -10, 12, 0x0CC5512481CAE665},
    {"logistic", {1, 0.3}, -11, 13, 0x1E1371C2B49F1F73},
    {"pareto", {2.5, 1.5}, 1.5, 4e6, 0xB74EA9CC15ACBA8A},
    {"weibull", {1.5, 1.3}, 1e-11, 15, 0x257A68076900A42D},
    {"triangular", {-1, 4, 0.7}, -1, 4, 0x907F330227770AC5},
    {"bernoulli", {0.3}, 0, 1, 0xBABA450427CC5875},
    {"geometric", {0.07}, 1, 529, 0xCE9760D336833B30},
    {"categorical", {}, 0, 2, 0x7773EB98215ECE95},
    {"integer", {1, 6}, 1, 6, 0x58B32A85D8329F35},
    {"integer", {-5, 3e9}, -5, 3e9, 0x3B6A1C0907084C77},
    {"integer", {0, 0x1.8p52}, 0, 0x1.8p52, 0x54061D2F5E6A0BE5},
    {"gamma", {2.5, 1}, 1e-50, 65, 0xC3B7E5FE6E114790},
    {"gamma", {0.3, 1}, 0, 61, 0x3734513B9453D856},
    {"beta", {2, 3.5}, 0, 1, 0x151C324C824CE41C},
    {"beta", {0.3, 0.6}, 0, 1, 0xDB97A8D76B939F80},
    {"studentT", {4.5}, -1e15, 1e15, 0x999C50EFA9579D86},
    {"studentT", {1}, -1e31, 1e31, 0x17D00F9680E217DA},
    {"binomial", {30, 0.8}, 0, 30, 0xE8F1F34200B832A6},
    {"binomial", {1000, 0.3}, 0, 1000, 0x30228CD04E886F24},
    {"poisson", {3.5}, 0, 52, 0x17E15CB826F3BD22},
    {"poisson", {42.5}, 0, 137, 0x52ABACE0E88A9D60},
};
// clang-format on

size_t widthOf(std::string_view name, Element element) {
  for (const char* other : {"integer", "gamma", "beta", "studentT", "binomial", "poisson"}) {
    if (name == other) return 0;
  }
  const bool isDiscrete = name == "bernoulli" || name == "geometric" || name == "categorical";
  return element == Element::float32 && !isDiscrete ? 1 : 2;
}

Request requestFor(std::string_view name, Parameters parameters, Element element, size_t count) {
  Request request{};
  request.key = kKey;
  request.parameters = parameters;
  request.steps = static_cast<double>(count);
  request.streams = 1;
  request.element = element;
  request.lawId = lawIdOf(name);
  request.wordsPerValue = static_cast<uint32_t>(widthOf(name, element));
  return request;
}

Status run(Workspace& workspace, const Request& request, std::span<std::byte> out,
           std::span<const uint32_t> table = kTable) {
  Job job;
  const Status status = makeJob(request, workspace.kernels, table, out, job);
  return status == Status::ok ? fill(workspace, job, StopFlag{false}).status : status;
}

// A guard after the values shows a write past them, with no sanitizer.
template <class Real>
std::vector<Real> valuesOf(Workspace& workspace, const Case& given, size_t count,
                           uint64_t stream = 0) {
  std::vector<Real> values(count + 1, -77);
  Request request = requestFor(given.name, given.parameters,
                               sizeof(Real) == 8 ? Element::float64 : Element::float32, count);
  request.firstStream = stream;
  REQUIRE(run(workspace, request, std::as_writable_bytes(std::span(values))) == Status::ok);
  REQUIRE(values.back() == -77);
  values.pop_back();
  return values;
}

// A fill whose first parameter is an array.
std::vector<double> valuesWithArrays(const Kernels& kernels, const char* name,
                                     const std::vector<double>& firsts, double second, size_t count,
                                     uint64_t stream = 0) {
  std::vector<uint32_t> table(2 * firsts.size());
  std::memcpy(table.data(), firsts.data(), firsts.size() * sizeof(double));
  std::vector<double> values(count);
  Request request = requestFor(name, {0, second}, Element::float64, count);
  request.firstStream = stream;
  request.arrayMask = 1;
  request.dimension = static_cast<uint32_t>(firsts.size());
  const auto workspace = std::make_unique<Workspace>(kernels);
  REQUIRE(run(*workspace, request, std::as_writable_bytes(std::span(values)), table) == Status::ok);
  return values;
}

// FNV-1a.
template <class Real>
uint64_t hashed(uint64_t hash, const std::vector<Real>& values) {
  for (const std::byte byte : std::as_bytes(std::span(values))) {
    hash = (hash ^ static_cast<uint8_t>(byte)) * 0x100000001B3;
  }
  return hash;
}

// Bit i of the stream id makes pair i of the first 16 pairs all ones, or else all zeros.
void extremeWords(Workspace& workspace, const WordBlock& block, std::byte* out) {
  usableKernels().front()->words(workspace, block, out);
  for (size_t n = 0; n < block.words && block.position + n < 32; ++n) {
    std::memset(out + 4 * n, block.firstStream >> (block.position + n) / 2 & 1 ? 0xFF : 0, 4);
  }
}

}  // namespace

TEST_CASE("every kernel gives each distribution's pinned values") {
  for (const Kernels* kernels : usableKernels()) {
    const auto workspace = std::make_unique<Workspace>(*kernels);
    for (const Case& given : kCases) {
      INFO(std::string_view(kernels->name), ", case ", &given - kCases);
      const uint64_t hash = hashed(0xCBF29CE484222325, valuesOf<double>(*workspace, given, 5001));
      CHECK(hashed(hash, valuesOf<float>(*workspace, given, 5001)) == given.digest);
    }
  }
}

TEST_CASE("a fill of any short length is the start of a longer one") {
  for (const Kernels* kernels : usableKernels()) {
    const auto workspace = std::make_unique<Workspace>(*kernels);
    for (const Case& given : kCases) {
      INFO(std::string_view(kernels->name), ", case ", &given - kCases);
      const auto doubles = valuesOf<double>(*workspace, given, 200);
      const auto floats = valuesOf<float>(*workspace, given, 200);
      for (const size_t count : {1, 2, 3, 7, 15, 16, 17, 33, 63, 65}) {
        CHECK(valuesOf<double>(*workspace, given, count) ==
              std::vector(&doubles[0], &doubles[count]));
        CHECK(valuesOf<float>(*workspace, given, count) == std::vector(&floats[0], &floats[count]));
      }
    }
  }
}

TEST_CASE("all-zero and all-ones words give values within range") {
  for (const Kernels* kernels : usableKernels()) {
    Kernels rigged = *kernels;
    rigged.words = extremeWords;
    const auto workspace = std::make_unique<Workspace>(rigged);
    for (const Case& given : kCases) {
      INFO(std::string_view(kernels->name), ", case ", &given - kCases);
      const auto isWithin = [&](double value) {
        return value >= given.least && value <= given.most;
      };
      for (const uint64_t pattern : {0x0000, 0xFFFF, 0x5555, 0xAAAA, 0x3333, 0x9249, 0x6DB6}) {
        const auto values = valuesOf<double>(*workspace, given, 24, pattern);
        CHECK(std::all_of(values.begin(), values.end(), isWithin));
        const auto floats = valuesOf<float>(*workspace, given, 40, pattern);
        CHECK(std::all_of(floats.begin(), floats.end(), [](float x) { return std::isfinite(x); }));
      }
    }
  }
}

TEST_CASE("every kernel agrees on arrays of small and large means, where attempts of both fail") {
  std::vector<double> numbers(301);
  for (const size_t limit : {10, 23, 90, 1000}) {
    for (size_t i = 0; i < numbers.size(); ++i) numbers[i] = static_cast<double>(i * 37 % limit);
    for (const char* name : {"poisson", "binomial"}) {
      for (const uint64_t pattern : {0x0000, 0xFFFF, 0x5555, 0xAAAA, 0x3333, 0x9249, 0x6DB6}) {
        const auto countsOn = [&](Kernels rigged) {
          rigged.words = extremeWords;
          return valuesWithArrays(rigged, name, numbers, 0.75, numbers.size() + 100, pattern);
        };
        const auto expected = countsOn(kScalarKernels);
        for (const Kernels* kernels : usableKernels()) {
          INFO(std::string_view(kernels->name), ", ", std::string_view(name), ", below ", limit);
          CHECK(countsOn(*kernels) == expected);
        }
      }
    }
  }
}

TEST_CASE("every kernel agrees on long fills from arrays of any size of parameter") {
  std::vector<double> numbers(1001);
  for (const double most : {40.0, 1e3, 1e15}) {
    for (size_t i = 0; i < numbers.size(); ++i)
      numbers[i] = std::floor(9 * std::pow(most / 9, static_cast<double>(i * 37 % 1001) / 1001));
    for (const char* name : {"poisson", "binomial", "normal"}) {
      const auto expected = valuesWithArrays(kScalarKernels, name, numbers, 0.4, 100'003);
      for (const Kernels* kernels : usableKernels()) {
        INFO(std::string_view(kernels->name), ", ", std::string_view(name), ", below ", most);
        CHECK(valuesWithArrays(*kernels, name, numbers, 0.4, expected.size()) == expected);
      }
    }
  }
}

TEST_CASE("the core refuses tables and widths that do not fit") {
  const auto workspace = std::make_unique<Workspace>(*usableKernels().front());
  std::vector<std::byte> out(64);
  for (const size_t words : {0, 1, 2, 3, 4, 6, 8}) {
    const std::vector<uint32_t> table(words, 0xFFFFFFFF);
    const Status status =
        run(*workspace, requestFor("categorical", {}, Element::int32, 16), out, table);
    CHECK((status == Status::ok) == (words == 4 || words == 8));
  }
  const auto accepts = [&](const char* name, auto change) {
    Request request = requestFor(name, {1, 2}, Element::float64, 8);
    change(request);
    return run(*workspace, request, out) == Status::ok;
  };
  const auto withArrays = [](uint32_t bits, uint32_t dimension, uint32_t entry) {
    return [=](Request& request) {
      request.arrayMask = bits;
      request.dimension = dimension;
      request.entry = entry;
    };
  };
  CHECK(accepts("normal", withArrays(0b01, 4, 3)));
  CHECK(accepts("normal", withArrays(0b11, 2, 0)));
  CHECK(!accepts("normal", withArrays(0b01, 4, 4)));
  CHECK(!accepts("normal", withArrays(0b01, 5, 0)));
  CHECK(!accepts("normal", withArrays(0b11, 4, 0)));
  CHECK(!accepts("normal", withArrays(0b100, 4, 0)));
  CHECK(!accepts("no such law", [](Request&) {}));
  CHECK(!accepts("normal", [](Request& request) { request.wordsPerValue = 1; }));
  CHECK(!accepts("gamma", [](Request& request) { request.wordsPerValue = 1; }));
  CHECK(accepts("gamma", [](Request& request) { request.wordsPerValue = 2; }));
}
