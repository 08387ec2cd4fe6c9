#include "core/single.h"

#include "core/distributions/all.h"
#include "core/samplers/single.h"

namespace thundering {
namespace {

using namespace samplers;

double exponentialOf(double x) { return expOrZero(x); }

// Calls `use` with the function for a law, if it has one. One with Method::custom may provide
// it, as `static double single(uint32_t low, uint32_t high, double parameters…)`.
template <template <class> class Law, class Use>
void useSingle(bool isFixedWidth, Use use) {
  constexpr Method kMethod = Law<double>::kAbout.method;
  if constexpr (requires { Law<double>::single; }) {
    if (isFixedWidth) use(Law<double>::single);
  } else if constexpr (kMethod == Method::rejection) {
    isFixedWidth ? use(Single<Law>::mixed) : use(Single<Law>::once);
  } else if constexpr (kMethod == Method::mixed) {
    if (isFixedWidth) use(Single<Law>::mixed);
  } else if constexpr (kMethod != Method::custom) {
    if (isFixedWidth) use(Single<Law>::once);
  }
}

template <template <class> class Law>
constexpr LawId kLawIdOf = lawIdOf(Law<double>::kAbout.name);

template <template <class> class... Law>
constexpr bool hasDistinctIds(Laws<Law...>) {
  std::array ids{LawId::byType, lawIdOf("exp"), kLawIdOf<Law>...};
  std::sort(ids.begin(), ids.end());
  return std::adjacent_find(ids.begin(), ids.end()) == ids.end();
}

static_assert(hasDistinctIds(AllLaws{}));

template <class Use, template <class> class... Law>
void findSingle(Laws<Law...>, LawId lawId, bool isFixedWidth, Use use) {
  constexpr LawId kExp = lawIdOf("exp");
  if (lawId == kExp) use(exponentialOf);
  ((lawId == kLawIdOf<Law> ? useSingle<Law>(isFixedWidth, use) : void()), ...);
}

template <class Argument>
Argument argumentOf(double given) {
  if constexpr (std::is_same_v<Argument, double>) return given;
  return given >= 0 && given <= UINT32_MAX ? static_cast<Argument>(given) : 0;
}

}  // namespace

void (*singleDrawOf(LawId lawId, bool isFixedWidth))() {
  void (*found)() = nullptr;
  findSingle(AllLaws{}, lawId, isFixedWidth,
             [&](auto* function) { found = reinterpret_cast<void (*)()>(function); });
  return found;
}

std::optional<double> drawSingle(LawId lawId, bool isFixedWidth,
                                 std::span<const double> arguments) {
  std::optional<double> value;
  findSingle(AllLaws{}, lawId, isFixedWidth,
             [&]<class... Argument>(double (*function)(Argument...)) {
               if (arguments.size() != sizeof...(Argument)) return;
               value = [&]<size_t... i>(std::index_sequence<i...>) {
                 return function(argumentOf<Argument>(arguments[i])...);
               }
               (std::index_sequence_for<Argument...>{});
             });
  return value;
}

}  // namespace thundering
