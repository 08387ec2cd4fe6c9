#include "fpga/driver/platform.h"

#include <cstdlib>

#include "fpga/driver/card.h"

#ifdef __linux__
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <system_error>

namespace thundering::fpga {
namespace {

[[noreturn]] void cannotRead(int error) {
  throw CardError(Step::kXclbin,
                  "it cannot be read (" + std::generic_category().message(error) + ")");
}

}  // namespace

std::string environmentVariable(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

std::string programFolder() {
  std::string path(PATH_MAX, '\0');
  const ssize_t length = readlink("/proc/self/exe", path.data(), path.size());
  return length > 0 ? path.substr(0, path.rfind('/')) : ".";
}

bool isReadable(const std::string& path) { return access(path.c_str(), R_OK) == 0; }

void* loadLibrary(const std::string& path, std::string& reason) {
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL | RTLD_NODELETE);
  if (!library) reason = dlerror();
  return library;
}

void* findSymbol(void* library, const char* name) { return dlsym(library, name); }

void atExit([[maybe_unused]] bool (*close)()) {
#ifdef __GLIBC__  // XRT exists for no other C library.
  const auto handler = [](int status, void* argument) {
    if (reinterpret_cast<bool (*)()>(argument)()) return;
    std::fflush(nullptr);
    _exit(status);
  };
  on_exit(handler, reinterpret_cast<void*>(close));
#endif
}

void setInherited(void* pages, size_t bytes, bool inherited) {
  madvise(pages, bytes, inherited ? MADV_DOFORK : MADV_DONTFORK);
}

// O_NONBLOCK, since opening a named pipe would otherwise wait for a writer.
InputFile::InputFile(const std::string& path)
    : descriptor_(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
  if (descriptor_ < 0) cannotRead(errno);
  char first;
  const off_t end = pread(descriptor_, &first, 1, 0) < 0 ? -1 : lseek(descriptor_, 0, SEEK_END);
  if (end < 0) {
    const int error = errno;
    close(descriptor_);
    cannotRead(error);
  }
  size_ = static_cast<uint64_t>(end);
}

InputFile::~InputFile() { close(descriptor_); }

std::string InputFile::read(uint64_t offset, uint64_t length) const {
  std::string bytes(length, '\0');
  for (uint64_t done = 0; done < length;) {
    const ssize_t count =
        pread(descriptor_, &bytes[done], length - done, static_cast<off_t>(offset + done));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) cannotRead(count == 0 ? EIO : errno);
    done += static_cast<uint64_t>(count);
  }
  return bytes;
}

}  // namespace thundering::fpga

#else

namespace thundering::fpga {

std::string environmentVariable(const char*) { return {}; }
std::string programFolder() { return {}; }
bool isReadable(const std::string&) { return false; }
void* loadLibrary(const std::string&, std::string&) { return nullptr; }
void* findSymbol(void*, const char*) { return nullptr; }
void atExit(bool (*)()) {}
void setInherited(void*, size_t, bool) {}
InputFile::InputFile(const std::string&) {}
InputFile::~InputFile() { static_cast<void>(descriptor_); }
std::string InputFile::read(uint64_t, uint64_t) const { return {}; }

}  // namespace thundering::fpga

#endif
