// A stand-in for XRT's library, with a card that costs the host nothing, for timing the host alone.
// It must still give right values, since the driver checks them. So it adds the CPU time that it
// spends to a count of nanoseconds in the file FREE_CARD_CLOCK, for the benchmark to subtract.
#include <fcntl.h>
#include <sys/mman.h>
#include <time.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <atomic>
#include <cstdarg>
#include <cstdlib>
#include <cstring>
#include <map>
#include <vector>

#include "core/samplers/normal.h"
#include "core/walker.h"
#include "fpga/contract/kernel_contract.h"

namespace {

using namespace thundering;
using namespace thundering::kernel;
using Words = std::vector<uint32_t>;

struct Buffer {
  void* host;
  const void* onCard = nullptr;
};

struct Run {
  uint32_t scalars[kInputArgument];
  Buffer* buffers[kStatusArgument + 1];
  Status status;
};

struct Output {
  Words rows;
  uint64_t words = 0;
};

// Counts the thread's CPU time until the end of a scope.
class Uncharged {
 public:
  ~Uncharged() {
    static auto* const total =
        static_cast<uint64_t*>(mmap(nullptr, 8, PROT_READ | PROT_WRITE, MAP_SHARED,
                                    open(getenv("FREE_CARD_CLOCK"), O_RDWR), 0));
    std::atomic_ref(*total) += now() - start_;
  }

 private:
  static uint64_t now() {
    timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<uint64_t>(time.tv_sec * 1'000'000'000 + time.tv_nsec);
  }

  const uint64_t start_ = now();
};

template <class Struct>
Struct take(const uint32_t*& input) {
  Struct value;
  std::memcpy(static_cast<void*>(&value), input, sizeof value);
  input += sizeof value / sizeof *input;
  return value;
}

// `stride` is the number of positions between the header's roots.
uint64_t firstRoot(const GroupHeader& header, uint64_t stride) {
  return kRootStep.repeated(stride * kRootsInFlight).multiplier * header.roots[0] +
         header.increment;
}

Output streamOutput(Mode mode, const uint32_t* input) {
  const auto stream = take<StreamInput>(input);
  Walker walker{firstRoot(stream.header, kLanes), stream.offset, stream.decorrelator};
  Words words(size_t{stream.header.steps} * kLanes);
  for (uint32_t& word : words) word = walker.next();
  Output output{words, words.size()};
  if (mode == Mode::kStreamNormals) {
    samplers::normals<float>(words.data(), words.size(), stream.mean, stream.sd,
                             output.rows.data());
  }
  return output;
}

Output bankOutput(const uint32_t* input, const uint32_t* end) {
  Output output;
  while (input != end) {
    const auto header = take<GroupHeader>(input);
    // The header's roots are leaves of the group's first stream, whose increment follows from two.
    const uint64_t first = firstRoot(header, 1);
    const Lcg step{kRootStep.multiplier,
                   first - kRootStep.multiplier * header.roots[kRootsInFlight - 1]};
    const size_t start = output.rows.size();
    output.rows.resize(start + size_t{header.steps} * kLanes);
    output.words += uint64_t{header.streams} * header.steps;
    for (uint32_t lane = 0; lane < header.streams; ++lane) {
      auto decorrelator = take<Decorrelator>(input);
      uint64_t leaf = first;
      for (size_t row = 0; row < header.steps; ++row, leaf = step(leaf)) {
        output.rows[start + row * kLanes + lane] =
            permute(leaf + lane * kLowIdStep) ^ decorrelator.next();
      }
    }
  }
  return output;
}

// The benchmark repeats its jobs, so each run is computed once.
const Output& outputOf(Mode mode, const Words& input) {
  static auto& known = *new std::map<std::pair<Mode, Words>, Output>;
  const auto [entry, isNew] = known.try_emplace({mode, input});
  if (isNew) {
    entry->second = mode >= Mode::kStreamWords
                        ? streamOutput(mode, input.data())
                        : bankOutput(input.data(), input.data() + input.size());
  }
  return entry->second;
}

// Past the caches where the CPU can, since DMA leaves its data in memory.
void transfer(void* to, const void* from, size_t bytes) {
#ifdef __SSE2__
  for (size_t i = 0; i < bytes / sizeof(__m128i); ++i) {
    _mm_stream_si128(static_cast<__m128i*>(to) + i,
                     _mm_loadu_si128(static_cast<const __m128i*>(from) + i));
  }
  _mm_sfence();
#else
  std::memcpy(to, from, bytes);
#endif
}

int handle;

}  // namespace

extern "C" {

int xrtIniStringSet(const char*, const char*) { return 0; }
void* xrtDeviceOpen(unsigned) { return &handle; }
int xrtDeviceClose(void*) { return 0; }
int xrtDeviceLoadXclbin(void*, const void*) { return 0; }
void* xrtPLKernelOpen(void*, const unsigned char*, const char*) { return &handle; }
int xrtKernelClose(void*) { return 0; }
int xrtKernelArgGroupId(void*, int) { return 0; }

Buffer* xrtBOAlloc(void*, size_t bytes, uint64_t, uint32_t) {
  return new Buffer{std::aligned_alloc(4096, bytes)};
}
int xrtBOFree(Buffer*) { return 0; }
void* xrtBOMap(Buffer* buffer) { return buffer->host; }

int xrtBOSync(Buffer* buffer, int isFromCard, size_t bytes, size_t) {
  if (!isFromCard) return 0;
  const Uncharged uncharged;
  transfer(buffer->host, buffer->onCard, bytes);
  return 0;
}

Run* xrtRunOpen(void*) { return new Run{}; }
int xrtRunClose(Run*) { return 0; }

int xrtRunSetArg(Run* run, int argument, ...) {
  va_list value;
  va_start(value, argument);
  if (argument < kInputArgument) {
    run->scalars[argument] = va_arg(value, uint32_t);
  } else {
    run->buffers[argument] = va_arg(value, Buffer*);
  }
  va_end(value);
  return 0;
}

int xrtRunStart(Run* run) {
  const Uncharged uncharged;
  const auto* input = static_cast<const uint32_t*>(run->buffers[kInputArgument]->host);
  const Output& output = outputOf(Mode{run->scalars[kModeArgument]},
                                  Words(input, input + run->scalars[kInputWordsArgument]));
  run->status = {};
  run->status.id = kId;
  run->status.version = kVersion;
  run->status.capabilities = kCanWords | kCanStream;
  run->status.tag = static_cast<uint16_t>(run->scalars[kTagArgument]);
  run->status.words = output.words;
  run->buffers[kOutputArgument]->onCard = output.rows.data();
  run->buffers[kStatusArgument]->onCard = &run->status;
  return 0;
}

constexpr int kCompleted = 4;
int xrtRunState(Run*) { return kCompleted; }
int xrtRunWaitFor(Run*, unsigned) { return kCompleted; }

}  // extern "C"
