// Fills work on a strip of values at a time, with a column for each parameter and each pair of
// words. Only `evaluate` is compiled for each law; the loops around it serve all of them.
#pragma once

#include "core/samplers/law.h"

namespace thundering::samplers {
namespace {

constexpr size_t kStrip = 256;
// Room for a last whole vector, which may start at any entry.
constexpr size_t kPadding = 8;

struct alignas(64) Column {
  double at[kStrip + kPadding];

  THUNDERING_INLINE void padFrom(size_t count, double value) {
    for (size_t i = 0; i < kPadding; ++i) at[count + i] = value;
  }
};

// A strip's parameters. One that is not an array is repeated across its column's first vector.
struct ParameterColumns {
  uint32_t arrayMask = 0;
  Column columns[std::tuple_size_v<Parameters>];

  ParameterColumns() = default;
  __attribute__((noinline)) ParameterColumns(const Sampler& sampler, size_t parameters)
      : arrayMask(sampler.arrayMask) {
    for (size_t j = 0; j < parameters; ++j) columns[j].padFrom(0, sampler.parameters[j]);
  }

  THUNDERING_INLINE const double* at(size_t j, size_t entry) const {
    return columns[j].at + (arrayMask >> j & 1 ? entry : 0);
  }

  // Takes the entries of the sampler's values `done` to `done + count - 1`.
  __attribute__((noinline)) void gather(const Sampler& sampler, size_t done, size_t count) {
    const auto [first, period, phase, repeat] = sampler.entries;
    const uint32_t* array = sampler.table.data();
    for (uint32_t left = sampler.arrayMask; left != 0;
         left &= left - 1, array += 2 * sampler.dimension) {
      Column& column = columns[__builtin_ctz(left)];
      size_t entry = (phase + done / repeat) % period, repeated = done % repeat;
      for (size_t i = 0, run; i < count; i += run, repeated = 0) {
        const uint32_t* from = array + 2 * (first + entry);
        run = std::min(count - i, repeat == 1 ? period - entry : repeat - repeated);
        if (repeat == 1) {
          __builtin_memcpy(column.at + i, from, run * sizeof(double));
        } else {
          std::fill_n(column.at + i, run, load<double>(from));
        }
        entry = repeat == 1 || entry + 1 == period ? 0 : entry + 1;
      }
      column.padFrom(count, column.at[count - 1]);
    }
  }
};

// Makes `count` values or attempts, rounded up to whole vectors. The first has the parameters at
// `entry`, and the start of each of `inputs`, which are uniforms or pairs of words.
using Evaluate = void (*)(const ParameterColumns& parameters, size_t entry, const Column* inputs,
                          size_t count, double* values);

template <class Law, class Real, size_t... j>
THUNDERING_INLINE Law lawAt(const ParameterColumns& parameters, size_t entry,
                            std::index_sequence<j...>) {
  return Law{load<Real>(parameters.at(j, entry))...};
}

// Stores `valueAt(law, i)` for each vector.
template <class Law, class Real, class ValueAt>
THUNDERING_INLINE void forEachVector(const ParameterColumns& parameters, size_t entry, size_t count,
                                     double* values, ValueAt valueAt) {
  for (size_t i = 0; i < count;) {
    const auto law =
        lawAt<Law, Real>(parameters, entry + i, std::make_index_sequence<Law::kAbout.parameters>{});
    for (const size_t end = parameters.arrayMask != 0 ? i + 1 : count; i < end; i += kWidth<Real>) {
      store(values + i, valueAt(law, i));
    }
  }
}

template <size_t pass, class Law, class Real>
THUNDERING_INLINE void invertInPasses(const ParameterColumns& parameters, size_t entry,
                                      const double* from, size_t count, double* values) {
  forEachVector<Law, Real>(
      parameters, entry, count,
      values, [=](const Law& law, size_t i) __attribute__((always_inline)) {
        if constexpr (Law::kAbout.passes == 1) {
          return law.quantile(load<Real>(from + i));
        } else {
          return law.template pass<pass>(load<Real>(from + i));
        }
      });
  if constexpr (pass + 1 < Law::kAbout.passes)
    invertInPasses<pass + 1, Law, Real>(parameters, entry, values, count, values);
}

template <template <class> class Law, class Real>
__attribute__((noinline)) void evaluate(const ParameterColumns& parameters, size_t entry,
                                        const Column* inputs, size_t count, double* values) {
  constexpr About kAbout = Law<double>::kAbout;
  if constexpr (kAbout.method == Method::inversion) {
    invertInPasses<0, Law<Real>, Real>(parameters, entry, inputs->at, count, values);
  } else {
    Column made[std::max(1, 32 - std::countl_zero(kAbout.normals))];
    const size_t lanes = (count + kWidth<Real> - 1) / kWidth<Real> * kWidth<Real>;
    for (unsigned left = kWidth<Real> == 1 ? 0 : kAbout.normals; left != 0; left &= left - 1) {
      const int j = __builtin_ctz(left);
      normals<Real>(reinterpret_cast<const uint32_t*>(inputs[j].at), lanes, 0, 1, made[j].at);
    }
    forEachVector<Law<Real>, Real>(
        parameters, entry, count,
        values, [&](const Law<Real>& law, size_t i) __attribute__((always_inline)) {
          return law.attempt(Pairs<Real>{reinterpret_cast<const std::byte*>(inputs->at + i),
                                         sizeof(Column),
                                         kWidth<Real> > 1 && Law<double>::kAbout.normals != 0
                                             ? reinterpret_cast<const std::byte*>(made->at + i)
                                             : nullptr});
        });
  }
}

// A law without its type, so that the loops around `evaluate` are compiled only once.
struct ErasedLaw {
  About about;
  Evaluate evaluate;
};

template <template <class> class Law, class Real>
constexpr ErasedLaw kErasedLaw{
    Law<double>::kAbout,
    evaluate<Law, std::conditional_t<Law<double>::kAbout.isScalar, double, Real>>};

}  // namespace
}  // namespace thundering::samplers
