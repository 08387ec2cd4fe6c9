// Rounds a fixed-point number in place to 24 significant bits, with ties to even.
module thundering_round #(
    parameter int Width  = 48,
    parameter int MinTop = 0    // The leading one is at this bit or above, which saves logic.
) (
    input  logic             clk_i,
    input  logic [Width-1:0] value_i,
    output logic [Width-1:0] value_o   // RoundCycles later. It must fit.
);

  localparam int MaskBits = Width - 24;
  localparam int AlwaysDropped = MinTop > 23 ? MinTop - 23 : 0;

  logic [Width-1:0] value1_q, raised2_q;
  logic [MaskBits-1:0] mask, mask1_q, mask2_q, half;
  logic is_tie2_q;

  // A bit is dropped if there is a one 24 or more places above it.
  always_comb begin
    mask = value_i[Width-1:24];
    for (int by = 1; by < MaskBits - AlwaysDropped; by = 2 * by) mask = mask | (mask >> by);
  end

  assign half = mask1_q ^ (mask1_q >> 1);

  always_ff @(posedge clk_i) begin
    value1_q  <= value_i;
    mask1_q   <= mask | ~({MaskBits{1'b1}} << AlwaysDropped);

    raised2_q <= value1_q + Width'(half);
    is_tie2_q <= mask1_q[0] & ((value1_q[MaskBits-1:0] & mask1_q) == half);
    mask2_q   <= mask1_q;

    // A tie has been rounded up. Clearing the last bit that is kept makes it even.
    value_o   <= raised2_q & ~(Width'(mask2_q) << is_tie2_q);
  end

endmodule
