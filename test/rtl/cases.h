// Named test cases that fail by throwing.
#pragma once

#include <cstdio>
#include <cstring>
#include <initializer_list>
#include <source_location>
#include <stdexcept>
#include <string>

namespace thundering::rtl {

inline void require(bool holds, const char* claim,
                    std::source_location where = std::source_location::current()) {
  if (holds) return;
  throw std::runtime_error(std::string(where.file_name()) + ":" + std::to_string(where.line()) +
                           ": expected that " + claim);
}

struct Case {
  const char* name;
  void (*run)();
};

// Gives the exit code. With an argument, runs only the cases whose names contain it, and stops at
// the first that fails.
inline int runCases(std::initializer_list<Case> cases, int argc, char** argv) {
  int exitCode = 0;
  for (const Case& each : cases) {
    if (argc > 1 && (exitCode != 0 || !std::strstr(each.name, argv[1]))) continue;
    try {
      each.run();
      std::printf("ok    %s\n", each.name);
    } catch (const std::exception& error) {
      std::printf("FAIL  %s\n      %s\n", each.name, error.what());
      exitCode = 1;
    }
  }
  return exitCode;
}

}  // namespace thundering::rtl
