// In hardware, a wire. Under Verilator, a clock gate: that simulator evaluates every register on
// every edge, so idle logic would slow the other modes several times over. The four-state and
// netlist checks run without the gate, and must match traces that were recorded with it.
module thundering_idle_clock (
    input  logic clk_i,
    input  logic needed_i,
    output logic clk_o
);

`ifdef VERILATOR
  logic open_q;

  always_ff @(negedge clk_i) open_q <= needed_i;
  assign clk_o = clk_i && open_q;
`else
  assign clk_o = clk_i;
`endif

endmodule
