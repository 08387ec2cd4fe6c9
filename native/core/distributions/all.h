// Every law. samplers/law.h says what one provides.
#pragma once

#include "core/distributions/ball.h"
#include "core/distributions/bernoulli.h"
#include "core/distributions/beta.h"
#include "core/distributions/binomial.h"
#include "core/distributions/categorical.h"
#include "core/distributions/cauchy.h"
#include "core/distributions/dirichlet.h"
#include "core/distributions/exponential.h"
#include "core/distributions/fisher_f.h"
#include "core/distributions/gamma.h"
#include "core/distributions/geometric.h"
#include "core/distributions/gumbel.h"
#include "core/distributions/hypergeometric.h"
#include "core/distributions/integer.h"
#include "core/distributions/laplace.h"
#include "core/distributions/log_normal.h"
#include "core/distributions/logistic.h"
#include "core/distributions/multinomial.h"
#include "core/distributions/multivariate_normal.h"
#include "core/distributions/negative_binomial.h"
#include "core/distributions/normal.h"
#include "core/distributions/pareto.h"
#include "core/distributions/pert.h"
#include "core/distributions/poisson.h"
#include "core/distributions/rayleigh.h"
#include "core/distributions/sphere.h"
#include "core/distributions/student_t.h"
#include "core/distributions/triangular.h"
#include "core/distributions/truncated_normal.h"
#include "core/distributions/uniform.h"
#include "core/distributions/von_mises.h"
#include "core/distributions/wald.h"
#include "core/distributions/weibull.h"
#include "core/distributions/zipf.h"

namespace thundering::samplers {
namespace {

template <template <class> class...>
struct Laws {};

// clang-format off
using AllLaws = Laws<
    Ball,
    Bernoulli,
    Beta,
    Binomial,
    Categorical,
    Cauchy,
    Dirichlet,
    Exponential,
    FisherF,
    Gamma,
    Geometric,
    Gumbel,
    Hypergeometric,
    Integer,
    Laplace,
    LogNormal,
    Logistic,
    Multinomial,
    MultivariateNormal,
    NegativeBinomial,
    Normal,
    Pareto,
    Pert,
    Poisson,
    Rayleigh,
    Sphere,
    StudentT,
    Triangular,
    TruncatedNormal,
    Uniform,
    VonMises,
    Wald,
    Weibull,
    Zipf>;
// clang-format on

}  // namespace
}  // namespace thundering::samplers
