// The two stream modes, which make one random stream: the wide generator, then the normal array.
//
// thundering_engine's generator still parses the groups and does the flow control, as in any mode.
// This module snoops that generator's input words and steps, a cycle later. Its outputs are
// undefined until the first prepare_i.
module thundering_stream_engine (
    input logic clk_i,
    input logic prepare_i,    // Resets it. For ten cycles or more.
    input logic running_i,
    input logic is_stream_i,
    input logic is_normals_i,

    input logic        word_taken_i,
    input logic        in_preamble_i,  // Four words: the offset's two halves, the mean and the sd.
    input logic [31:0] word_i,
    input logic        step_i,

    output logic has_room_o,      // For another step.
    output logic is_busy_o,       // Normals are in flight. They outlast the engine's fixed drain.
    output logic is_bad_scale_o,  // Four cycles after the preamble's last word.

    output logic [ 15:0] valid_o,  // Lane j is j cycles behind lane 0.
    output logic [511:0] values_o
);

  localparam int Lanes = thundering_kernel_pkg::Lanes;

  // From 2^-60 up to 2^60.
  function automatic logic is_moderate(input logic [7:0] exponent);
    is_moderate = exponent >= 8'(127 - 60) && exponent < 8'(127 + 60);
  endfunction

  logic words_clk, normals_clk, words_rst, normals_rst;
  logic takes_preamble_q, takes_group_q, step_q;
  logic is_sd_moderate_q, is_mean_moderate_q, is_mean_zero_q;
  logic [31:0] word_q, mean_q, sd_q;
  logic [63:0] offset_q;
  logic [Lanes-1:0] word_valid, normal_valid;
  logic [32*Lanes-1:0] words, normals;

  thundering_idle_clock u_words_clk (
      .clk_i,
      .needed_i(prepare_i || (running_i && is_stream_i)),
      .clk_o   (words_clk)
  );

  thundering_idle_clock u_normals_clk (
      .clk_i,
      .needed_i(prepare_i || (running_i && is_normals_i)),
      .clk_o   (normals_clk)
  );

  thundering_relay u_words_rst (
      .clk_i  (words_clk),
      .value_i(prepare_i),
      .value_o(words_rst)
  );

  thundering_relay u_normals_rst (
      .clk_i  (normals_clk),
      .value_i(prepare_i),
      .value_o(normals_rst)
  );

  always_ff @(posedge words_clk) begin
    takes_preamble_q <= is_stream_i && word_taken_i && in_preamble_i;
    takes_group_q    <= is_stream_i && word_taken_i && !in_preamble_i;
    step_q           <= is_stream_i && step_i;
    word_q           <= word_i;

    if (takes_preamble_q) {sd_q, mean_q, offset_q} <= {word_q, sd_q, mean_q, offset_q[63:32]};
    is_sd_moderate_q   <= is_moderate(sd_q[30:23]);
    is_mean_moderate_q <= is_moderate(mean_q[30:23]);
    is_mean_zero_q     <= mean_q[30:0] == '0;
    is_bad_scale_o     <= sd_q[31] || !is_sd_moderate_q || !(is_mean_zero_q || is_mean_moderate_q);

    for (int j = 0; j < Lanes; j++) begin
      values_o[32*j+:32] <= normal_valid[j] ? normals[32*j+:32] : words[32*j+:32];
    end
    valid_o <= is_normals_i ? normal_valid : word_valid;
  end

  thundering_wide_generator u_generator (
      .clk_i        (words_clk),
      .rst_i        (words_rst),
      .offset_i     (offset_q),
      .group_valid_i(takes_group_q),
      .group_data_i (word_q),
      .step_i       (step_q),
      .valid_o      (word_valid),
      .words_o      (words)
  );

  thundering_normal_array u_normals (
      .clk_i    (normals_clk),
      .rst_i    (normals_rst),
      .mean_i   (mean_q),
      .sd_i     (sd_q[30:0]),
      .has_room_o,
      .reserve_i(step_i && is_normals_i),
      .is_busy_o,
      .valid_i  (word_valid[0] && is_normals_i),
      .words_i  (words),
      .valid_o  (normal_valid),
      .values_o (normals)
  );

endmodule
