#include "core/single.h"

#include "core/distributions/all.h"
#include "core/samplers/single.h"

namespace thundering {
namespace {

using namespace samplers;

double exponentialOf(double x) { return expOrZero(x); }

// Calls `use` with the function for a law, if it has one. One whose method is its own may provide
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
  } else if constexpr (kMethod != Method::own) {
    if (isFixedWidth) use(Single<Law>::once);
  }
}

template <template <class> class Law>
constexpr Kind kKindOf = kindOf(Law<double>::kAbout.name);

template <template <class> class... Law>
constexpr bool hasDistinctKinds(Laws<Law...>) {
  std::array kinds{Kind::byType, kindOf("exp"), kKindOf<Law>...};
  std::sort(kinds.begin(), kinds.end());
  return std::adjacent_find(kinds.begin(), kinds.end()) == kinds.end();
}

static_assert(hasDistinctKinds(AllLaws{}));

template <class Use, template <class> class... Law>
void findSingle(Laws<Law...>, Kind kind, bool isFixedWidth, Use use) {
  constexpr Kind kExp = kindOf("exp");
  if (kind == kExp) use(exponentialOf);
  ((kind == kKindOf<Law> ? useSingle<Law>(isFixedWidth, use) : void()), ...);
}

template <class Argument>
Argument argumentOf(double given) {
  if constexpr (std::is_same_v<Argument, double>) return given;
  return given >= 0 && given <= UINT32_MAX ? static_cast<Argument>(given) : 0;
}

}  // namespace

void (*singleDrawOf(Kind kind, bool isFixedWidth))() {
  void (*found)() = nullptr;
  findSingle(AllLaws{}, kind, isFixedWidth,
             [&](auto* function) { found = reinterpret_cast<void (*)()>(function); });
  return found;
}

std::optional<double> drawSingle(Kind kind, bool isFixedWidth, std::span<const double> arguments) {
  std::optional<double> value;
  findSingle(AllLaws{}, kind, isFixedWidth,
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
