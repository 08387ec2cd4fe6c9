#include "core/fill.h"

#include <algorithm>
#include <cstring>

namespace thundering {
namespace {

// Words that go straight to the output need no tile, so this bounds only the latency of a stop.
constexpr size_t kDirectBlockWords = 1 << 21;
constexpr size_t kFewestPlanarStreams = 16;

size_t divideUp(size_t total, size_t size) { return (total + size - 1) / size; }

// Where part `index` of `count` nearly equal parts starts, at a multiple of `grain`.
size_t boundary(size_t total, size_t index, size_t count, size_t grain) {
  if (index == count) return total;
  return static_cast<size_t>(uint64_t{total} * index / count) / grain * grain;
}

void fillBlock(Workspace& workspace, const Job& job) {
  WordBlock block = packedWords(job);
  if (job.sampler.transform) {
    workspace.words(block, workspace.tile.data());
    convert(job, workspace.tile.data());
  } else {
    block.stride = job.stride * job.sampler.wordsPerValue;
    workspace.words(block, job.out);
  }
}

bool fillFixedWidth(Workspace& workspace, const Job& job, const StopFlag& stop) {
  size_t blockWords = kDirectBlockWords;
  if (job.sampler.transform) {
    blockWords = job.streams == 1 ? Workspace::kLoneStreamTileWords : Workspace::kTileWords;
  }
  const size_t blockValues = blockWords / job.sampler.wordsPerValue;
  // A planar block favours long runs of each stream.
  const size_t widest = std::clamp(job.isPlanar ? blockValues / job.steps : job.streams,
                                   2 * kFewestPlanarStreams, WordBlock::kMaxStreams);
  const size_t groups = divideUp(job.streams, widest);
  for (size_t group = 0; group < groups; ++group) {
    const size_t first = boundary(job.streams, group, groups, 1);
    const size_t streams = boundary(job.streams, group + 1, groups, 1) - first;
    const size_t fitting = blockValues / streams;
    const size_t height = fitting >= job.steps ? job.steps : fitting / 4 * 4;
    for (size_t step = 0; step < job.steps; step += height) {
      if (stop.load(std::memory_order_relaxed)) return false;
      fillBlock(workspace, job.part(first, streams, step, std::min(height, job.steps - step)));
    }
  }
  return true;
}

bool fillBytes(Workspace& workspace, const Job& job, const StopFlag& stop) {
  const size_t bytes = job.steps * sizeOf(job.sampler.element);
  Job whole = job;
  whole.sampler.element = Element::uint32;
  whole.steps = whole.stride = bytes / 4;
  if (whole.steps > 0 && !fillFixedWidth(workspace, whole, stop)) return false;
  if (bytes % 4 != 0) {
    const Job last = whole.part(0, 1, whole.steps, 1);
    uint32_t word;
    workspace.words(packedWords(last), &word);
    std::memcpy(last.out, &word, bytes % 4);
  }
  return true;
}

FillResult fillFromReader(Workspace& workspace, const Job& job, const StopFlag& stop) {
  constexpr size_t kValuesBetweenStops = 16384;
  const size_t height = divideUp(kValuesBetweenStops, job.sampler.grain) * job.sampler.grain;
  WordReader& reader = workspace.reader;
  reader.open(job.key, job.firstStream, job.position, job.steps);
  for (size_t step = 0; step < job.steps; step += height) {
    if (stop.load(std::memory_order_relaxed)) return {Status::stopped, 0};
    Job part = job.part(0, 1, step, std::min(height, job.steps - step));
    part.sampler.entries = part.entriesFrom(0);
    part.sampler.draw(part.sampler, reader, part.steps, part.out);
  }
  const uint64_t words = reader.position() - job.position;
  return {runsPastEnd(job.position, words) ? Status::endOfStream : Status::ok, words};
}

}  // namespace

WordBlock packedWords(const Job& job) {
  const size_t width = job.sampler.wordsPerValue, words = job.steps * width;
  const WordOrder across = width == 2 ? WordOrder::paired : WordOrder::interleaved;
  return {job.key,
          job.firstStream,
          job.streams,
          job.position,
          words,
          job.isPlanar ? WordOrder::planar : across,
          job.isPlanar ? words : job.streams * width,
          job.skipsBookmarks};
}

void convert(const Job& job, const uint32_t* words) {
  const Sampler& sampler = job.sampler;
  size_t runs = job.isPlanar ? job.streams : job.steps;
  size_t length = job.isPlanar ? job.steps : job.streams;
  if (length == job.stride) {
    length *= runs;
    runs = 1;
  }
  const size_t valueBytes = sizeOf(sampler.element);
  for (size_t run = 0; run < runs; ++run, words += length * sampler.wordsPerValue) {
    std::byte* out = job.out + run * job.stride * valueBytes;
    if (sampler.arrayMask != 0) {
      Sampler placed = sampler;
      placed.entries = job.entriesFrom(run);
      sampler.transform(placed, words, length, out);
    } else if (sampler.transform) {
      sampler.transform(sampler, words, length, out);
    } else {
      std::memcpy(out, words, length * valueBytes);
    }
  }
}

FillResult fill(Workspace& workspace, const Job& job, const StopFlag& stop) {
  if (job.steps == 0) return {Status::ok, 0};
  if (job.sampler.draw) return fillFromReader(workspace, job, stop);
  const bool isDone = (job.isBytes() ? fillBytes : fillFixedWidth)(workspace, job, stop);
  return {isDone ? Status::ok : Status::stopped, job.fixedWords()};
}

size_t shareCount(const Job& job, size_t threads) {
  // Waking a thread takes about as long as making this many words.
  constexpr uint64_t kFewestWordsPerShare = 1 << 16;
  const uint64_t useful = job.fixedWords() * job.streams / kFewestWordsPerShare;
  return static_cast<size_t>(std::clamp<uint64_t>(useful, 1, threads));
}

Job shareOf(const Job& job, size_t share, size_t shares) {
  if (shares == 1) return job;
  // Split by step, each thread must jump every stream. Split by stream, an interleaved output is
  // written in short runs, so that needs many more streams to pay.
  constexpr size_t kGrain = 16;
  const size_t fewestStreams = job.isPlanar ? kGrain : 64 * kGrain;
  const bool byStream = job.streams >= fewestStreams * shares || job.steps < 4 * shares;
  const size_t total = byStream ? job.streams : job.steps;
  const size_t grain = byStream ? kGrain : job.sampler.grain == 1 ? 4 : job.sampler.grain;
  const size_t first = boundary(total, share, shares, grain);
  const size_t count = boundary(total, share + 1, shares, grain) - first;
  return byStream ? job.part(first, count, 0, job.steps) : job.part(0, job.streams, first, count);
}

}  // namespace thundering
