// Shifts right, and sets the last bit if any one was shifted out, so that a later rounding can tell
// a tie from a value just above it.
module thundering_sticky_shift #(
    parameter int Width = 27
) (
    input  logic             clk_i,
    input  logic [Width-1:0] value_i,
    input  logic [      4:0] distance_i,
    output logic [Width-1:0] value_o      // ShiftCycles later.
);

  localparam logic [Width-1:0] Ones = {Width{1'b1}};  // Yosys 0.23 would read '1 as 1.

  logic [Width-1:0] value_q;
  logic [4:0] coarse;
  logic [1:0] fine_q;
  logic sticky_q;

  assign coarse = {distance_i[4:2], 2'b00};

  always_ff @(posedge clk_i) begin
    value_q  <= value_i >> coarse;
    sticky_q <= (value_i & ~(Ones << coarse)) != '0;
    fine_q   <= distance_i[1:0];

    value_o  <= (value_q >> fine_q) | Width'({sticky_q, value_q & ~(Ones << fine_q)} != '0);
  end

endmodule
