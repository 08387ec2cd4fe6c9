// All that the driver asks of the operating system. Elsewhere than on Linux, only kHasXrt matters.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace thundering::fpga {

#ifdef __linux__
inline constexpr bool kHasXrt = true;
#else
inline constexpr bool kHasXrt = false;
#endif

// Empty if the variable is not set.
std::string environmentVariable(const char* name);

// The folder of the running program, such as node.
std::string programFolder();

bool isReadable(const std::string& path);

// Loads a library for good, with its symbols global. On failure, returns null and sets `reason`.
void* loadLibrary(const std::string& path, std::string& reason);

void* findSymbol(void* library, const char* name);

// Runs `close` at exit, before the destructor of every static that exists by now. If it returns
// false, the process ends there and then with the status it was given.
void atExit(bool (*close)());

// Whether a forked child gets these whole pages.
void setInherited(void* pages, size_t bytes, bool inherited);

// Failures are CardErrors at the xclbin step.
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  uint64_t size() const { return size_; }
  std::string read(uint64_t offset, uint64_t length) const;

 private:
  int descriptor_ = -1;
  uint64_t size_ = 0;
};

}  // namespace thundering::fpga
