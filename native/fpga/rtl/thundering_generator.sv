// The paper's generator: one root unit, and a daisy chain of sequence output units.
//
// Groups (see thundering_group_sequencer) come in on a valid/ready stream. Unit j gives its word
// 6 + j cycles after step_o, and cannot be stalled: hold may_step_i low instead. Units beyond a
// group's streams keep valid_o low, and streams beyond Units are dropped. A reset takes j cycles
// to reach unit j: ignore valid_o[j] until then.
// For aligned rows and backpressure, use thundering_stream_generator.
module thundering_generator #(
    parameter int Units = 16
) (
    input logic clk_i,
    input logic rst_i,
    input logic abandon_i,  // Drops the rest of this group. Words in flight still arrive.

    input  logic        group_valid_i,
    output logic        group_ready_o,
    input  logic [31:0] group_data_i,

    output logic        between_groups_o,
    output logic        announce_o,
    output logic [31:0] streams_o,
    output logic [31:0] steps_o,

    input  logic may_step_i,
    output logic step_o,

    output logic [   Units-1:0] valid_o,
    output logic [32*Units-1:0] words_o
);

  if (Units < 1) begin : g_check
    $error("Units must be at least 1");
  end

  thundering_pkg::token_e token;
  logic [63:0] payload;

  thundering_group_sequencer u_sequencer (
      .clk_i,
      .rst_i    (rst_i || abandon_i),
      .group_valid_i,
      .group_ready_o,
      .group_data_i,
      .between_groups_o,
      .announce_o,
      .streams_o,
      .steps_o,
      .may_step_i,
      .step_o,
      .token_o  (token),
      .payload_o(payload)
  );

  thundering_daisy_chain #(
      .Units(Units)
  ) u_chain (
      .clk_i,
      .rst_i,
      .token_i  (token),
      .payload_i(payload),
      .valid_o,
      .words_o
  );

endmodule
