// The option units equal fixedPayoff() exactly, and fixedPayoff() keeps to the error bound.
#include "Voption_kernel.h"
#include "Voption_kernel___024root.h"
#include "kernel_bench.h"

namespace thundering::rtl {
namespace {

using namespace kernel;
using Bench = KernelBench<Voption_kernel>;

constexpr uint32_t kUnits = 4;
constexpr double kSpot = 80;

std::vector<CallOrPut> grid() {
  struct Market {
    double rate, volatility, maturity;
  };
  constexpr Market kMarkets[] = {{0.05, 0.2, 1},  {0.05, 0, 1}, {0.05, 0.2, 0}, {-0.02, 0.3, 5},
                                 {0, 1e-4, 0.01}, {0.1, 1, 1},  {0.03, 1, 4},   {0, 1, 9}};
  std::vector<CallOrPut> all;
  for (const auto [rate, volatility, maturity] : kMarkets) {
    for (const double moneyness : {0.0, 0.01, 0.5, 1.0, 1.05, 3.0, 90.0}) {
      for (const bool isPut : {false, true}) {
        all.push_back({isPut, kSpot, kSpot * moneyness, rate, volatility, maturity});
      }
    }
  }
  all.push_back({true, kSpot, kSpot * kMaxPutStrike, 0, kMaxDeviation, 1});
  all.push_back({false, kSpot, kSpot * 1e6, 0, kMaxDeviation, 1});
  return all;
}

void hasOnlyItsOwnModes() {
  Bench bench(7);
  const Status status = bench.verify(Scenario(Mode::kIdentify)).status;
  require(status.capabilities == (kCanWords | kCanOption), "the pi bit is clear");
  require(bench.run(Scenario(Mode::kPi)).status.errors == kBadMode, "pi is refused");
}

void computesEverySegmentExactly() {
  Bench bench(1);
  const std::vector<uint32_t> words = wordsAcrossSegments(2);
  for (const CallOrPut& terms :
       {CallOrPut{false, 1, 0, 0, 3, 1}, {false, 1, 1, 0, 0.2, 1}, {true, 1, 100, 0, 3, 1}}) {
    const PayoffTable table = *encode(terms);
    Scenario scenario(table);
    for (size_t next = 0; next < words.size();) {
      Group group = Group::anywhere(bench.random, kUnits, 2);
      for (Walker& walker : group.walkers) rig(walker, words[next], words[next + 1]), next += 2;
      scenario.add(group);
    }
    bench.verify(scenario);
  }
}

// Real tables leave some values of each field unused.
void computesAnyTableExactly() {
  Bench bench(8);
  PayoffTable table{};
  for (uint64_t& segment : table.segments) {
    // With its top two bits equal, neither the constant nor the slope can overflow.
    segment = bench.random() & ~(uint64_t{1} << 24 | uint64_t{1} << 44);
    segment |= (segment & (uint64_t{1} << 23 | uint64_t{1} << 43)) << 1;
  }
  bench.verify(Scenario(table).add(Group::anywhere(bench.random, kUnits, 4000)));
}

// A run may have 2^48 words, so sums reach 2^87, and squares 2^126.
void sumsIn128Bits() {
  using Wide = unsigned __int128;
  Bench bench(2);
  const auto scenario = Scenario(largestPayoffs()).add(Group::anywhere(bench.random, kUnits, 100));
  const Status plain = bench.verify(scenario).status;
  // One carries through every bit, and one leaves the high bits set.
  for (const Wide headStart : {~Wide{0} / 2, ~Wide{0} << 88 | 0xFFFF}) {
    bench.start(scenario);
    bench.wait(100);  // Until the totals are no longer held at zero.
    auto& inside = *bench.pins().rootp;
    for (
        auto* total : {
            &inside
                 .thundering_kernel__DOT__u_engine__DOT__g_option__DOT__u_array__DOT__u_sum__DOT__total_o,
            &inside
                 .thundering_kernel__DOT__u_engine__DOT__g_option__DOT__u_array__DOT__u_squares__DOT__total_o,
        }) {
      std::memcpy(total->data(), &headStart, sizeof headStart);
    }
    const Status status = bench.finish(scenario).status;
    const auto gain = [&](Sum128 sum) {
      return std::bit_cast<Sum128>(std::bit_cast<Wide>(sum) - headStart);
    };
    require(gain(status.sum) == plain.sum, "the sum has 128 bits");
    require(gain(status.sumOfSquares) == plain.sumOfSquares, "the squares have 128 bits");
  }
}

void outrunsAnInterruptedRun() {
  Bench bench(9);
  const auto scenario = Scenario(largestPayoffs()).add(Group::anywhere(bench.random, kUnits, 40));
  const uint64_t whole = bench.verify(scenario).status.cycles;
  for (uint64_t cycles = kPayoffTableWords; cycles < whole; cycles += 11) {
    bench.start(scenario);
    bench.wait(cycles);
    const Status status = bench.interruptAndIdentify();
    require(status.sum == Sum128{} && status.sumOfSquares == Sum128{}, "no old payoff is summed");
  }
}

// option_encoding.h derives it.
double errorBound(const CallOrPut& terms, const PayoffTable& table, double price, double payoff) {
  const double deviation = terms.volatility * std::sqrt(terms.maturity);
  return 8e-7 * std::pow(1 + deviation, 3) * price + 4e-7 * payoff + 2.5 * table.unit;
}

// The grid, and terms scattered over the whole range.
std::vector<CallOrPut> gridAndScatter() {
  Random random(6);
  const auto fraction = [&] { return (random() >> 11) * 0x1p-53; };
  std::vector<CallOrPut> all = grid();
  for (int i = 0; i < 200; ++i) {
    const double spot = std::pow(10, 12 * fraction() - 6);
    const double strike = spot * std::pow(kMaxPutStrike, 2 * fraction() - 1);
    all.push_back({i % 2 == 0, spot, strike, fraction() / 10, kMaxDeviation * fraction(), 1});
  }
  return all;
}

void keepsEveryPathWithinTheBound() {
  const std::vector<uint32_t> words = wordsAcrossSegments(37);
  std::vector<double> normals;
  for (const uint32_t word : words) normals.push_back(normalOf(word));

  double worst = 0;
  for (const CallOrPut& terms : gridAndScatter()) {
    const PayoffTable table = *encode(terms);
    require(table.unit <= terms.spot * (terms.isPut ? 0x1p-30 : 0x1p-17),
            "the unit is fine enough");
    // The mean price is spot, and the mean payoff is at most spot, or for a put its strike.
    require(errorBound(terms, table, terms.spot, terms.spot * (terms.isPut ? kMaxPutStrike : 1)) <
                1e-4 * terms.spot,
            "the bound's mean is within 1e-4 of spot");
    for (size_t i = 0; i < words.size(); ++i) {
      const Path path(terms, normals[i]);
      const double error = std::abs(fixedPayoff(table, words[i]) * table.unit - path.payoff);
      const double bound = errorBound(terms, table, path.price, path.payoff);
      require(error <= bound, "a path is within the bound");
      worst = std::max(worst, error / bound);
    }
  }
  std::printf("      the worst path uses %.0f%% of the bound\n", 100 * worst);
}

void pricesAsDoublePrecisionDoes() {
  Bench bench(3);
  const Group group = Group::anywhere(bench.random, kUnits, 2500);
  std::vector<double> normals;
  for (Walker walker : group.walkers) {
    for (uint32_t i = 0; i < group.steps; ++i) normals.push_back(normalOf(walker.next()));
  }

  double worst = 0;
  for (const CallOrPut& terms : grid()) {
    const PayoffTable table = *encode(terms);
    const Status status = bench.verify(Scenario(table).add(group)).status;
    const PayoffSums card = decodeSums(table, status.sum, status.sumOfSquares);
    PayoffSums exact{};
    for (const double normal : normals) {
      const double payoff = Path(terms, normal).payoff;
      exact = {exact.sum + payoff, exact.sumOfSquares + payoff * payoff};
    }
    const double paths = normals.size();
    const double error = std::abs(card.sum - exact.sum) / paths / terms.spot;
    const double rootMeanSquareError =
        std::abs(std::sqrt(card.sumOfSquares / paths) - std::sqrt(exact.sumOfSquares / paths));
    require(error < 1e-4, "the price is within 1e-4 of spot");
    require(rootMeanSquareError < 1e-4 * terms.spot, "so is the root mean square");
    worst = std::max(worst, error);
  }
  std::printf("      the worst of %zu prices is off by %.1e of spot\n", grid().size(), worst);
}

void survivesStalls() {
  Bench bench(4);
  const std::vector<CallOrPut> all = grid();
  for (int round = 0; round < 20; ++round) {
    bench.stallAtRandom();
    const PayoffTable table = *encode(all[bench.random() % all.size()]);
    bench.verify(Scenario(table).addRandomGroups(bench.random, kUnits));
  }
}

void refusesTermsOutOfRange() {
  const CallOrPut good{true, 100, 100, 0.05, 0.2, 1};
  require(encode(good).has_value(), "good terms are taken");
  const auto refuses = [&](double CallOrPut::*term, double value) {
    CallOrPut terms = good;
    terms.*term = value;
    require(!encode(terms), "bad terms are refused");
  };
  for (const auto term : {&CallOrPut::spot, &CallOrPut::strike, &CallOrPut::rate,
                          &CallOrPut::volatility, &CallOrPut::maturity}) {
    for (const double value : {std::nan(""), HUGE_VAL, -HUGE_VAL, -101.0}) refuses(term, value);
  }
  refuses(&CallOrPut::spot, 0);
  refuses(&CallOrPut::volatility, 3.001);
  refuses(&CallOrPut::strike, 10600);
  refuses(&CallOrPut::rate, -5);
}

void takesAPathEveryCycle() {
  Bench bench(5);
  bench.memory.latency = 100;
  const Outcome outcome =
      bench.verify(Scenario(largestPayoffs()).add(Group::anywhere(bench.random, kUnits, 1 << 19)));
  require(outcome.status.sumOfSquares.high >> 32 != 0, "the squares pass 96 bits");
  const double rate = static_cast<double>(outcome.status.words) / kUnits / outcome.cycles;
  std::printf("      %lu paths in %lu cycles: %.4f a cycle a unit\n", outcome.status.words,
              outcome.cycles, rate);
  require(rate > 0.99, "each unit takes a word a cycle");
}

}  // namespace
}  // namespace thundering::rtl

int main(int argc, char** argv) {
  using namespace thundering::rtl;
  const std::initializer_list<Case> cases = {
      {"has only its own modes", hasOnlyItsOwnModes},
      {"computes any table exactly", computesAnyTableExactly},
      {"sums in 128 bits", sumsIn128Bits},
      {"computes every segment exactly", computesEverySegmentExactly},
      {"outruns an interrupted run", outrunsAnInterruptedRun},
      {"keeps every path within the bound", keepsEveryPathWithinTheBound},
      {"prices as double precision does", pricesAsDoublePrecisionDoes},
      {"survives stalls", survivesStalls},
      {"refuses terms out of range", refusesTermsOutOfRange},
      {"takes a path every cycle", takesAPathEveryCycle},
  };
  return runCases(cases, argc, argv);
}
