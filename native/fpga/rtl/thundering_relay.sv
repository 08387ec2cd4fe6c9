// Pipeline registers for a signal with a long route or a high fan-out. The attributes stop
// synthesis from merging duplicate registers, and from packing stages into a LUT shift register.
(* keep_hierarchy = "yes" *)
module thundering_relay #(
    parameter int Width  = 1,
    parameter int Cycles = 1
) (
    input  logic             clk_i,
    input  logic [Width-1:0] value_i,
    output logic [Width-1:0] value_o
);

  for (genvar i = 0; i < Cycles; i++) begin : g_stage
    (* shreg_extract = "no" *) logic [Width-1:0] value_q;

    if (i == 0) begin : g_first
      always_ff @(posedge clk_i) value_q <= value_i;
    end else begin : g_next
      always_ff @(posedge clk_i) value_q <= g_stage[i-1].value_q;
    end
  end

  assign value_o = g_stage[Cycles-1].value_q;

endmodule
