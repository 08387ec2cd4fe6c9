// The normal array alone, fed with chosen words, and held to the core's sampler.
#pragma once

#include <cstdio>

#include "Vthundering_normal_array.h"
#include "normal_reference.h"
#include "powered_model.h"

namespace thundering::rtl {

class NormalBench {
 public:
  explicit NormalBench(uint64_t seed) : model_(seed) {
    pins().reserve_i = pins().valid_i = 0;
    pins().rst_i = 1;
    for (int cycle = 0; cycle < 8; ++cycle) tick();
    pins().rst_i = 0;
    tick();
  }

  // Checks the rows `rowAt(0)` to `rowAt(rows - 1)`, sent as fast as the array takes them.
  void verify(uint64_t rows, Scale scale, auto rowAt) {
    pins().mean_i = std::bit_cast<uint32_t>(scale.mean);
    pins().sd_i = std::bit_cast<uint32_t>(scale.sd);
    std::array<uint64_t, kLanes> taken{}, given{};  // Rows, by lane.
    uint32_t lanesDue = 0;
    for (uint64_t reserved = 0, silence = 0; given.back() < rows; tick()) {
      const bool reserves = reserved < rows && pins().has_room_o;
      if (reserves) {
        Row& row = rows_[reserved % rows_.size()];
        row.words = rowAt(reserved++);
        row.normals = normalsOf(row.words, scale);
      }
      pins().reserve_i = pins().valid_i = reserves;
      lanesDue = lanesDue << 1 | reserves;
      for (uint32_t j = 0; j < kLanes; ++j) {
        if (lanesDue >> j & 1) pins().words_i[j] = rows_[taken[j]++ % rows_.size()].words[j];
        if (pins().valid_o >> j & 1) compare(rows_[given[j]++ % rows_.size()], j, scale);
      }
      silence = pins().valid_o ? 0 : silence + 1;
      if (silence > 1000) require(false, "every row comes out");
    }
    require(!pins().valid_o && !pins().is_busy_o, "no other row comes out");
  }

 private:
  static constexpr uint32_t kLanes = kernel::kLanes;

  struct Row {
    Beat words, normals;
  };

  Vthundering_normal_array& pins() { return model_.pins; }

  void tick() {
    pins().clk_i = 0;
    pins().eval();
    pins().clk_i = 1;
    pins().eval();
  }

  void compare(const Row& row, uint32_t lane, Scale scale) {
    const uint32_t value = pins().values_o[lane];
    if (value == row.normals[lane]) return;
    char claim[120];
    std::snprintf(claim, sizeof claim, "word %08x in lane %u gives %08x, not %08x (mean %a, sd %a)",
                  row.words[lane], lane, row.normals[lane], value, scale.mean, scale.sd);
    require(false, claim);
  }

  PoweredModel<Vthundering_normal_array> model_;
  std::vector<Row> rows_ = std::vector<Row>(512);  // More than are ever under way.
};

// Rows 0 to 2^28 - 1 hold each word once. Nearly all have one word in a tail, in each lane by
// turns, so every unit is busy and no row needs a second pass.
inline Beat rowOfAllWords(uint64_t row) {
  Beat words;
  for (uint32_t j = 0; j < words.size(); ++j) {
    words[j] = static_cast<uint32_t>(((row + j) << 28) + row - (1 << 27));
  }
  return words;
}

}  // namespace thundering::rtl
