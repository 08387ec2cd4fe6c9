// |float(i) + 0.5f| for a signed integer i, as significand_o * 2^(Bits - 24 - zeros_o).
//
// It rounds only once: below 2^24 the conversion is exact, and above that the 0.5 is rounded away.
module thundering_int_to_float #(
    parameter int Bits = 31
) (
    input  logic            clk_i,
    input  logic [Bits-1:0] folded_i,       // i, or ~i if it is negative.
    input  logic            is_negative_i,
    output logic [    23:0] significand_o,  // ToFloatCycles later.
    output logic [     4:0] zeros_o
);

  logic [Bits:0] halves_q, rounded;
  // verilator lint_off UNUSEDSIGNAL
  logic [Bits:0] normalised;  // Rounding has cleared the bits below the top 24.
  // verilator lint_on UNUSEDSIGNAL
  logic is_large;

  assign is_large = folded_i[Bits-1:24] != '0;

  always_ff @(posedge clk_i) halves_q <= {folded_i + Bits'(is_large && is_negative_i), !is_large};

  thundering_round #(
      .Width(Bits + 1)
  ) u_round (
      .clk_i,
      .value_i(halves_q),
      .value_o(rounded)
  );

  thundering_normaliser #(
      .Width(Bits + 1)
  ) u_normaliser (
      .clk_i,
      .value_i(rounded),
      .value_o(normalised),
      .zeros_o
  );

  assign significand_o = normalised[Bits-:24];

endmodule
