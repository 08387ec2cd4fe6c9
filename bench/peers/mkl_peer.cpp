// Times MKL for groups/mkl.mjs. Each line in is a request, and each line out its answer, in JSON:
//   choose FILL        finds the fastest way to do that fill, and gives its name and some values
//   time MILLISECONDS  gives the calls a second of the way last chosen
#include <mkl.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <functional>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

constexpr int kLength = 65536, kCheckedValues = 4096;
// Values that pass through a second step do so in chunks, which stay in the first-level cache.
constexpr int kChunk = 2048;

alignas(64) double doubles[kLength], means[kLength];
alignas(64) float floats[kLength];
alignas(64) unsigned words[kLength];
alignas(64) int counts[kLength];

// Its two MCGs and R250 are left out: their periods are short, or their output is poor.
const std::map<std::string, int> kEngines{
    {"ARS5", VSL_BRNG_ARS5},           {"MT19937", VSL_BRNG_MT19937},
    {"MT2203", VSL_BRNG_MT2203},       {"Philox4x32-10", VSL_BRNG_PHILOX4X32X10},
    {"SFMT19937", VSL_BRNG_SFMT19937},
};

const std::map<std::string, int> kGaussianMethods{
    {", Box-Muller", VSL_RNG_METHOD_GAUSSIAN_BOXMULLER2},
    {", inverse CDF", VSL_RNG_METHOD_GAUSSIAN_ICDF},
};

using Stream = VSLStreamStatePtr;

struct Fill {
  std::function<int(Stream, int method)> run;  // Gives MKL's status.
  std::function<double(int index)> value;
  std::map<std::string, int> methods;
};

template <class Value, class Run>
Fill fillOf(const Value* out, Run run, std::map<std::string, int> methods) {
  return {run, [out](int index) { return out[index]; }, methods};
}

int doublesOf53Bits(Stream stream, int method) {
  alignas(64) unsigned MKL_INT64 bits[kChunk];
  for (int first = 0; first < kLength; first += kChunk) {
    if (const int status = viRngUniformBits64(method, stream, kChunk, bits)) return status;
    // In two parts, since AVX2 converts only 32-bit integers.
    for (int i = 0; i < kChunk; ++i) {
      const auto high = static_cast<int32_t>(bits[i] >> 33);
      const auto low = static_cast<int32_t>(bits[i] >> 11 & 0x3FFFFF);
      doubles[first + i] = high * 0x1p-31 + low * 0x1p-53;
    }
  }
  return VSL_STATUS_OK;
}

int normalsOfMeans(Stream stream, int method) {
  for (int first = 0; first < kLength; first += kChunk) {
    if (const int status = vdRngGaussian(method, stream, kChunk, doubles + first, 0, 1))
      return status;
    for (int i = first; i < first + kChunk; ++i) doubles[i] += means[i];
  }
  return VSL_STATUS_OK;
}

// Poisson's POISNORM method is quicker, but only approximate.
const std::map<std::string, Fill> kFills{
    {"uint32",
     fillOf(words,
            [](Stream s, int method) { return viRngUniformBits32(method, s, kLength, words); },
            {{"", VSL_RNG_METHOD_UNIFORMBITS32_STD}})},
    {"float64",
     fillOf(doubles, doublesOf53Bits, {{", 53 bits", VSL_RNG_METHOD_UNIFORMBITS64_STD}})},
    {"float64 beside doubles of only 32 bits",
     fillOf(doubles,
            [](Stream s, int method) { return vdRngUniform(method, s, kLength, doubles, 0, 1); },
            {{"", VSL_RNG_METHOD_UNIFORM_STD}})},
    {"normal(0, 1)",
     fillOf(
         doubles,
         [](Stream s, int method) { return vdRngGaussian(method, s, kLength, doubles, 0, 1); },
         kGaussianMethods)},
    {"normal(0, 1) in float32",
     fillOf(
         floats,
         [](Stream s, int method) { return vsRngGaussian(method, s, kLength, floats, 0, 1); },
         kGaussianMethods)},
    {"normal(means, 1)", fillOf(doubles, normalsOfMeans, kGaussianMethods)},
    {"exponential(1)", fillOf(doubles,
                              [](Stream s, int method) {
                                return vdRngExponential(method, s, kLength, doubles, 0, 1);
                              },
                              {{"", VSL_RNG_METHOD_EXPONENTIAL_ICDF}})},
    {"gamma(2.5, 1)",
     fillOf(doubles,
            [](Stream s, int method) { return vdRngGamma(method, s, kLength, doubles, 2.5, 0, 1); },
            {{"", VSL_RNG_METHOD_GAMMA_GNORM}})},
    {"poisson(100)",
     fillOf(counts,
            [](Stream s, int method) { return viRngPoisson(method, s, kLength, counts, 100); },
            {{"", VSL_RNG_METHOD_POISSON_PTPE}})},
    {"binomial(1000, 0.3)", fillOf(counts,
                                   [](Stream s, int method) {
                                     return viRngBinomial(method, s, kLength, counts, 1000, 0.3);
                                   },
                                   {{"", VSL_RNG_METHOD_BINOMIAL_BTPE}})},
};

clockid_t clockUsed = CLOCK_MONOTONIC;

double seconds() {
  timespec now;
  clock_gettime(clockUsed, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

using Work = std::function<void()>;

double callsPerSecond(const Work& work, double milliseconds) {
  const double start = seconds();
  double calls = 0, elapsed = 0;
  for (; 1000 * elapsed < milliseconds; elapsed = seconds() - start, ++calls) work();
  return calls / elapsed;
}

struct Way {
  std::string name;
  Work work;
  double bestRate = 0;
};

Way fastestWay(const Fill& fill) {
  std::vector<Way> ways;
  for (const auto& [engineName, engine] : kEngines) {
    Stream stream;
    // ARS5 needs the AES instructions.
    if (vslNewStream(&stream, engine, 42) != VSL_STATUS_OK) continue;
    for (const auto& [methodName, method] : fill.methods) {
      const auto run = std::bind_front(fill.run, stream, method);
      if (run() == VSL_STATUS_OK) ways.push_back({engineName + methodName, run});
    }
  }
  if (ways.empty()) throw std::runtime_error("no engine can do this fill");
  for (int round = 0; round < 7; ++round) {
    for (Way& way : ways) way.bestRate = std::max(way.bestRate, callsPerSecond(way.work, 3));
  }
  return *std::ranges::max_element(ways, {}, &Way::bestRate);
}

}  // namespace

int main(int, char** arguments) {
  if (std::string(arguments[1]) == "cpu") clockUsed = CLOCK_PROCESS_CPUTIME_ID;
  // From 1 to 41, as ours are. The stride spreads them evenly over any leading part.
  for (int i = 0; i < kLength; ++i) means[i] = 1 + 40.0 * (40503u * i % kLength) / kLength;

  MKLVersion version;
  mkl_get_version(&version);
  std::printf("{\"version\": \"%d.%d\", \"processor\": \"%s\"}\n", version.MajorVersion,
              version.UpdateVersion, version.Processor);
  Way chosen;
  for (std::string verb, rest;
       std::fflush(stdout), std::getline(std::cin >> verb >> std::ws, rest);) {
    if (verb == "time") {
      std::printf("%f\n", callsPerSecond(chosen.work, std::stod(rest)));
      continue;
    }
    const Fill& fill = kFills.at(rest);
    chosen = fastestWay(fill);
    chosen.work();
    std::printf("{\"way\": \"%s\", \"values\": [", chosen.name.c_str());
    for (int i = 0; i < kCheckedValues; ++i) std::printf("%s%.17g", i ? "," : "", fill.value(i));
    std::puts("]}");
  }
}
