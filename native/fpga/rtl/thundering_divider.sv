// The float32 quotient of two fixed-point numbers of 24 significant bits, by non-restoring division
// at one bit a stage. Such a quotient is never a rounding tie, nor rounds up to a power of two.
module thundering_divider #(
    parameter int Width = 31,
    parameter int Range = 8    // See thundering_normaliser.
) (
    input  logic             clk_i,
    input  logic [Width-1:0] numerator_i,
    input  logic [Width-1:0] denominator_i,
    // The result's exponent field if the operands were equal. Sampled as the normalisers finish.
    input  logic [      7:0] exponent_i,
    output logic [     30:0] quotient_o      // DivideCycles after exponent_i. It has no sign.
);

  localparam int Stages = 24;  // 23 fraction bits, and a rounding bit.

  // verilator lint_off UNUSEDSIGNAL
  logic [Width-1:0] numerator, denominator;  // Only the 23 bits after the leading one matter.
  // verilator lint_on UNUSEDSIGNAL
  logic [4:0] numerator_zeros, denominator_zeros;

  thundering_normaliser #(
      .Width(Width),
      .Range(Range)
  ) u_numerator (
      .clk_i,
      .value_i(numerator_i),
      .value_o(numerator),
      .zeros_o(numerator_zeros)
  );

  thundering_normaliser #(
      .Width(Width),
      .Range(Range)
  ) u_denominator (
      .clk_i,
      .value_i(denominator_i),
      .value_o(denominator),
      .zeros_o(denominator_zeros)
  );

  logic [22:0] dividend_q, divisor_q, fraction_q;
  logic [7:0] exponent1_q, exponent2_q, exponent;
  logic is_less_q;

  always_ff @(posedge clk_i) begin
    dividend_q  <= numerator[Width-2-:23];
    divisor_q   <= denominator[Width-2-:23];
    is_less_q   <= numerator[Width-2-:23] < denominator[Width-2-:23];
    exponent1_q <= exponent_i + 8'(denominator_zeros) - 8'(numerator_zeros);
    exponent2_q <= exponent1_q - 8'(is_less_q);
  end

  for (genvar i = 0; i <= Stages; i++) begin : g_stage
    // verilator lint_off UNUSEDSIGNAL
    logic [24:0] remainder_q;  // Signed. The last stage needs only its sign.
    logic [22:0] by_q;
    logic [i:0] bits;  // The quotient's bits so far. The first is always a one.
    // verilator lint_on UNUSEDSIGNAL

    if (i == 0) begin : g_first
      // A dividend below the divisor is doubled, so that the quotient's first bit is a one.
      always_ff @(posedge clk_i) begin
        remainder_q <= ({2'b01, dividend_q} << is_less_q) - {2'b01, divisor_q};
        by_q        <= divisor_q;
      end
      assign bits = !remainder_q[24];
    end else begin : g_next
      logic [i-1:0] earlier_q;
      logic subtracts;

      assign subtracts = !g_stage[i-1].remainder_q[24];

      always_ff @(posedge clk_i) begin
        remainder_q <= {g_stage[i-1].remainder_q[23:0], subtracts} +
            ({2'b01, g_stage[i-1].by_q} ^ {25{subtracts}});
        by_q <= g_stage[i-1].by_q;
        earlier_q <= g_stage[i-1].bits;
      end
      assign bits = {earlier_q, !remainder_q[24]};
    end
  end

  always_ff @(posedge clk_i) begin
    fraction_q <= g_stage[Stages].bits[23:1] + 23'(g_stage[Stages].bits[0]);
  end

  thundering_delay #(
      .Width (8),
      .Cycles(thundering_float_pkg::DivideCycles - 2)
  ) u_exponent (
      .clk_i,
      .value_i(exponent2_q),
      .value_o(exponent)
  );

  assign quotient_o = {exponent, fraction_q};

endmodule
