// A pi unit after each output unit. A step's count of hits moves one unit a cycle, in step with its
// root, so the adders form a systolic chain, and only its end needs a wide accumulator. The enable
// is pipelined alike, so it reaches a unit only after the last words of an interrupted run.
module thundering_pi_array #(
    parameter int Units = 16
) (
    input logic clk_i,
    input logic enable_i,  // Low clears the total.

    input logic [   Units-1:0] valid_i,
    // verilator lint_off UNUSEDSIGNAL
    input logic [32*Units-1:0] words_i,  // A draw ignores the low 8 bits.
    // verilator lint_on UNUSEDSIGNAL

    output logic [63:0] hits_o
);

  localparam int CountBits = $clog2(Units + 1);

  logic [Units-1:0] enable_q;

  for (genvar j = 0; j <= Units; j++) begin : g_link
    logic [CountBits-1:0] hits;
  end

  assign g_link[0].hits = '0;

  for (genvar j = 0; j < Units; j++) begin : g_unit
    thundering_pi_unit #(
        .CountBits(CountBits)
    ) u_unit (
        .clk_i,
        .enable_i    (enable_q[j]),
        .valid_i     (valid_i[j]),
        .coordinate_i(words_i[32*j+8+:24]),
        .hits_i      (g_link[j].hits),
        .hits_o      (g_link[j+1].hits)
    );
  end

  always_ff @(posedge clk_i) begin
    enable_q <= (enable_q << 1) | Units'(enable_i);
    hits_o   <= enable_q[Units-1] ? hits_o + 64'(g_link[Units].hits) : '0;
  end

endmodule
