// The daisy chain: each output unit hands the root to the next, so fan-out does not grow with
// their number. Unit j therefore runs j cycles behind unit 0, and has a valid bit of its own.
// The reset is pipelined along the chain too, so that no signal but the clock spans the chip.
module thundering_daisy_chain #(
    parameter int Units = 16
) (
    input  logic                                  clk_i,
    input  logic                                  rst_i,
    input  thundering_pkg::token_e                token_i,
    input  logic                   [        63:0] payload_i,
    output logic                   [   Units-1:0] valid_o,
    output logic                   [32*Units-1:0] words_o
);

  for (genvar j = 0; j <= Units; j++) begin : g_link
    // verilator lint_off UNUSEDSIGNAL
    thundering_pkg::token_e token;  // Unused after the last unit.
    logic [63:0] payload;
    // verilator lint_on UNUSEDSIGNAL
  end

  assign g_link[0].token   = token_i;
  assign g_link[0].payload = payload_i;

  logic [Units-1:0] rst, was_rst_q;

  assign rst = (was_rst_q << 1) | Units'(rst_i);

  always_ff @(posedge clk_i) was_rst_q <= rst;

  for (genvar j = 0; j < Units; j++) begin : g_unit
    thundering_output_unit u_unit (
        .clk_i,
        .rst_i    (rst[j]),
        .offset_i (64'(j) * thundering_pkg::OffsetStep),
        .token_i  (g_link[j].token),
        .payload_i(g_link[j].payload),
        .token_o  (g_link[j+1].token),
        .payload_o(g_link[j+1].payload),
        .valid_o  (valid_o[j]),
        .word_o   (words_o[32*j+:32])
    );
  end

endmodule
