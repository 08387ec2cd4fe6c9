// What no sample of the less common laws could show: last digits, and that hats hold everywhere.
#include <doctest.h>

#include <algorithm>
#include <cmath>

#include "core/distributions/hypergeometric.h"
#include "core/distributions/truncated_normal.h"
#include "core/distributions/von_mises.h"
#include "core/distributions/zipf.h"

using namespace thundering::samplers;

namespace {

// The most that the mass reaches, as a share of the hat. The hat is 1 near its centre, and falls as
// the square of the distance.
double shareOfHat(const OverlapHat<double>& hat, double widthFactor) {
  const double stride = std::ceil(hat.width / 30), reach = std::ceil(4 * hat.width);
  double most = 0;
  for (double step = std::max(-hat.mode, -reach); step < std::min(hat.cells[1], reach);
       step += stride) {
    const double distance = std::max(hat.centre - step, step + 1 - hat.centre);
    const double u = std::min(1.0, widthFactor * hat.width / 2 / distance);
    most = std::max(most, std::exp(hat.slack(step, u)));
  }
  return most;
}

double shareOfEveryHat(double widthFactor) {
  double most = 0;
  for (double few = 65; few < 0x1p52; few = std::floor(few * (few < 200 ? 1.2 : 9.7))) {
    for (double many = few; many < 0x1p52; many = std::floor(many * (many < 200 ? 1.3 : 31.3))) {
      for (double total = 2 * many; total < 0x1p53 && few * many / total > 1e-3;
           total = std::floor(total * (few < 200 && many < 200 ? 1.02 : 2.3))) {
        const Hypergeometric<double> law{many, total - many, few};
        // At the largest sizes, rounding in the mass is about 1e-16 of the distance from the mode.
        most = std::max(most, shareOfHat(law.hat, widthFactor) - 4e-15 * law.hat.width);
      }
    }
  }
  return most;
}

}  // namespace

TEST_CASE("the arctangent and Mills's ratio agree with the system's functions") {
  double angle = 0, mills = 0;
  for (double x = 1e-20; x < 1e20; x *= 1.01) {
    angle = std::max(angle, std::abs(arctangent(-x) / std::atan(-x) - 1));
    const long double wide = x, halfSquare = wide * wide / 2;
    if (x < 1.5) {
      const long double exact =
          std::erfc(std::sqrt(halfSquare)) * std::exp(halfSquare) * std::sqrt(std::acos(0.0L));
      mills = std::max(mills, std::abs(static_cast<double>(millsRatio(x) / exact - 1)));
    } else {
      // Laplace's continued fraction.
      long double inverse = wide;
      for (int k = x < 10 ? 400 : 30; k > 0; --k) inverse = wide + k / inverse;
      mills = std::max(mills, std::abs(static_cast<double>(millsRatio(x) * inverse - 1)));
    }
  }
  CHECK(angle < 1e-15);
  CHECK(mills < 2e-15);
}

TEST_CASE("the hypergeometric masses are those of the factorials") {
  const auto logWays = [](double n, double k) {
    return std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1);
  };
  const OverlapHat<double> hat = Hypergeometric<double>{90, 150, 70}.hat;
  const auto logMass = [&](double k) { return logWays(90, k) + logWays(150, 70 - k); };
  for (double k = 0; k <= 70; ++k) {
    CHECK(std::abs(hat.slack(k - hat.mode, 1) - (logMass(k) - logMass(hat.mode))) < 1e-11);
  }
  for (double draws = 0; draws <= 64; ++draws) {
    const double logOfNone = std::log(Hypergeometric<double>{64, 66, draws}.first);
    CHECK(std::abs(logOfNone - (logWays(66, draws) - logWays(130, draws))) < 1e-11);
  }
}

TEST_CASE("each hypergeometric mass lies under its hat, and not under one 1% narrower") {
  CHECK(shareOfEveryHat(1) <= 1 + 1e-12);
  CHECK(shareOfEveryHat(0.99) > 1.01);
}

TEST_CASE("each zipf mass lies under its hat and over its squeeze") {
  double leastExcess = 9, mostSqueeze = 0, error = 0;
  for (double exponent = 0; exponent <= 100; exponent += exponent < 4 ? 1.0 / 16 : 3) {
    const Zipf<double> law{exponent, 9e15};
    for (double k = 2; k < 9e15; k = std::ceil(k * 1.3)) {
      leastExcess = std::min(leastExcess, law.excess(k));
      mostSqueeze = std::max(mostSqueeze, law.squeeze(k) * law.excess(k));
      // The mean of (1 + t / k)^-exponent over |t| < 1/2, by its binomial series.
      double exact = 0, term = 1;
      for (double j = 0; term > 1e-18; j += 2) {
        exact += term / (j + 1);
        term *= (exponent + j) * (exponent + j + 1) / ((j + 1) * (j + 2) * 4 * k * k);
      }
      error = std::max(error, std::abs(law.excess(k) / exact - 1));
    }
  }
  CHECK(leastExcess >= 1 - 2e-15);
  CHECK(mostSqueeze <= 1 + 2e-15);
  CHECK(error < 1e-13);
}
