// One stream at 16 consecutive words a step. The output units cannot do this, since the leaves of
// two positions do not differ by a constant.
//
// It takes groups of one stream, whose roots are 16 positions apart: see StreamInput in
// contract/kernel_contract.h. Lane j gives its word 11 + j cycles after step_i.
module thundering_wide_generator (
    input logic clk_i,
    input logic rst_i,

    input logic [63:0] offset_i,  // Must be stable from a group's start.

    input logic        group_valid_i,  // Must stay low during a group's steps.
    input logic [31:0] group_data_i,
    input logic        step_i,         // As many times as the group says.

    output logic [ 15:0] valid_o,
    output logic [511:0] words_o
);

  localparam int Lanes = thundering_kernel_pkg::Lanes;

  // Cycles after a TokenStep, as thundering_wide_unit needs them.
  localparam int DecorrelatorAt = 8;
  localparam int WordAt = 10;

  // Steps the root's LCG with any increment. From (1, 0) it gives a jump's multiplier.
  function automatic logic [63:0] walk(input logic [63:0] start, input logic [63:0] increment,
                                       input int steps);
    walk = start;
    for (int i = 0; i < steps; i++) walk = walk * thundering_pkg::RootMultiplier + increment;
  endfunction

  thundering_pkg::token_e token;
  logic [63:0] payload;
  logic [31:0] quarter_q;
  logic [WordAt+Lanes-1:1] valid_q;
  logic load_q;

  // verilator lint_off PINCONNECTEMPTY
  thundering_group_sequencer #(
      .Multiplier(walk(64'd1, 64'd0, 6 * Lanes))
  ) u_sequencer (
      .clk_i,
      .rst_i,
      .group_valid_i,
      .group_ready_o   (),
      .group_data_i,
      .between_groups_o(),
      .announce_o      (),
      .streams_o       (),
      .steps_o         (),
      .may_step_i      (step_i),
      .step_o          (),
      .token_o         (token),
      .payload_o       (payload)
  );
  // verilator lint_on PINCONNECTEMPTY

  assign valid_o = valid_q[WordAt+:Lanes];

  always_ff @(posedge clk_i) begin
    valid_q   <= rst_i ? '0 : {valid_q[WordAt+Lanes-2:1], token == thundering_pkg::TokenStep};
    load_q    <= token == thundering_pkg::TokenLoad;
    quarter_q <= payload[31:0];
  end

  for (genvar j = 0; j <= Lanes; j++) begin : g_link
    // verilator lint_off UNUSEDSIGNAL
    logic [63:0] offset, root;  // Unused after the last unit.
    logic [127:0] decorrelator;
    // verilator lint_on UNUSEDSIGNAL
  end

  assign g_link[0].offset = offset_i;
  assign g_link[0].root   = payload;

  // A header takes 16 cycles, so a group's loads never overtake the previous group's steps.
  thundering_wide_decorrelator u_decorrelator (
      .clk_i,
      .load_i   (load_q),
      .quarter_i(quarter_q),
      .step_i   (valid_q[DecorrelatorAt]),
      .state_o  (g_link[0].decorrelator)
  );

  for (genvar j = 0; j < Lanes; j++) begin : g_unit
    localparam logic [63:0] Multiplier = walk(64'd1, 64'd0, j);
    localparam logic [63:0] Increment = walk(64'd0, thundering_pkg::RootIncrement, j);

    thundering_wide_unit u_unit (
        .clk_i,
        .multiplier_i  (Multiplier),
        .increment_i   (Increment),
        .offset_i      (g_link[j].offset),
        .offset_o      (g_link[j+1].offset),
        .root_i        (g_link[j].root),
        .root_o        (g_link[j+1].root),
        .decorrelator_i(g_link[j].decorrelator),
        .decorrelator_o(g_link[j+1].decorrelator),
        .word_o        (words_o[32*j+:32])
    );
  end

endmodule
