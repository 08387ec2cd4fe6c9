// Rounds a fixed-point number in place to 24 significant bits, with ties to even.
//
// `mask` marks the bits to drop: those with a one 24 or more places above them. To keep the logic
// shallow, it is computed within each byte first, and the test for a tie is made by bytes too.
module thundering_round #(
    parameter int Width  = 48,
    parameter int MinTop = 0    // The leading one is at this bit or above, which saves logic.
) (
    input  logic             clk_i,
    input  logic [Width-1:0] value_i,
    output logic [Width-1:0] value_o   // RoundCycles later. Rounding up must not overflow Width.
);

  localparam int MaskBits = Width - 24;
  localparam int Bytes = (MaskBits + 7) / 8;
  localparam int AlwaysDropped = MinTop > 23 ? MinTop - 23 : 0;
  localparam logic [MaskBits-1:0] Ones = {MaskBits{1'b1}};  // Yosys 0.23 would read '1 as 1.

  logic [Width-1:0] value1_q, raised2_q;
  logic [MaskBits-1:0] in_bytes, in_bytes1_q, mask, half, mask2_q;
  logic [8*Bytes-1:0] off_half;
  logic [Bytes-1:0] is_half, is_half2_q;
  logic is_tie;

  always_comb begin
    in_bytes = value_i[Width-1:24];
    for (int by = 1; by < 8 && by < MaskBits - AlwaysDropped; by = 2 * by) begin
      in_bytes = in_bytes | ((in_bytes >> by) & MaskBits'({Bytes{8'hFF >> by}}));
    end
  end

  always_comb begin
    mask = in_bytes1_q | ~(Ones << AlwaysDropped);
    for (int at = AlwaysDropped / 8 * 8 + 8; at < MaskBits; at = at + 8) begin
      mask = mask | ({MaskBits{in_bytes1_q[at]}} & ~(Ones << at));
    end
  end

  assign half = mask ^ (mask >> 1);
  assign off_half = (8 * Bytes)'({(value1_q[MaskBits-1:0] & mask) ^ half});

  for (genvar i = 0; i < Bytes; i++) begin : g_byte
    assign is_half[i] = off_half[8*i+:8] == '0;
  end

  assign is_tie = is_half2_q == '1 && mask2_q[0];

  always_ff @(posedge clk_i) begin
    value1_q    <= value_i;
    in_bytes1_q <= in_bytes;

    raised2_q   <= value1_q + Width'(half);
    is_half2_q  <= is_half;
    mask2_q     <= mask;

    // A tie has been rounded up. Clearing the last bit that is kept makes it even.
    value_o     <= raised2_q & ~(Width'(mask2_q) << is_tie);
  end

endmodule
