// A delay line, to match the latency of a parallel pipeline. Unlike thundering_relay, it may be
// mapped to LUT shift registers (SRLs).
module thundering_delay #(
    parameter int Width  = 1,
    parameter int Cycles = 1
) (
    input  logic             clk_i,
    input  logic [Width-1:0] value_i,
    output logic [Width-1:0] value_o
);

  // Both forms give the same hardware. Each simulates faster at the widths that it is used for.
  if (Width <= 16) begin : g_narrow
    logic [Width*Cycles-1:0] line_q;

    always_ff @(posedge clk_i) line_q <= (Width * Cycles)'({line_q, value_i});
    assign value_o = line_q[Width*Cycles-1-:Width];
  end else begin : g_wide
    for (genvar i = 0; i < Cycles; i++) begin : g_stage
      logic [Width-1:0] value_q;

      if (i == 0) begin : g_first
        always_ff @(posedge clk_i) value_q <= value_i;
      end else begin : g_next
        always_ff @(posedge clk_i) value_q <= g_stage[i-1].value_q;
      end
    end
    assign value_o = g_stage[Cycles-1].value_q;
  end

endmodule
