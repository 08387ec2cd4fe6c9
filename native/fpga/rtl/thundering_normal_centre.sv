// The standard normal of a word outside the tails, as toCentralNormals() of core/samplers/normal.h
// computes it:
//
//   q = (word + 1/2) / 2^32 - 1/2,   depth = 225/1024 - q^2,   q * top(depth) / bottom(depth)
//
// A word in a tail gives a meaningless value. Each `...At` is the cycle in which a value is ready.
module thundering_normal_centre (
    input  logic        clk_i,
    input  logic [31:0] word_i,
    output logic [31:0] normal_o  // CentreCycles later.
);

  localparam int QAt = 1 + thundering_float_pkg::ToFloatCycles;
  localparam int DepthAt = QAt + thundering_float_pkg::ShiftedStepCycles;
  localparam int TopAt = DepthAt + 4 * thundering_float_pkg::StepCycles;
  localparam int NumeratorAt = TopAt + thundering_float_pkg::ProductCycles;
  localparam int DivideAt = NumeratorAt + thundering_float_pkg::ShortNormaliseCycles;

  if (DivideAt + thundering_float_pkg::DivideCycles != thundering_float_pkg::CentreCycles)
  begin : g_check
    $error("CentreCycles is not this pipeline's latency");
  end

  localparam int MaxDepth = 225 << 17;  // In units of 2^-27.

  // The divider's exponent_i when q_zeros is 0. `top` and `bottom` each count ULPs of their
  // constant term, and the divider gets the numerator without its 23 lowest bits.
  localparam logic [7:0] Exponent = 8'd127 - 8'd25 + 8'd23 +
      thundering_coefficients_pkg::CentreTop[30:23] -
      thundering_coefficients_pkg::CentreBottom[30:23];

  logic [30:0] folded_q;
  logic [29:0] bottom, late_bottom;
  logic [28:0] top;
  logic [24:0] depth;
  logic [23:0] q, late_q;  // |q| = q * 2^(-25 - q_zeros)
  logic [4:0] q_zeros, late_zeros, square_shift;
  logic [7:0] exponent_q, exponent;
  logic is_negative_q;
  // verilator lint_off UNUSEDSIGNAL
  logic [52:0] numerator;  // Rounding has cleared its 23 lowest bits.
  // verilator lint_on UNUSEDSIGNAL

  always_ff @(posedge clk_i) begin
    folded_q      <= word_i[30:0] ^ {31{!word_i[31]}};
    is_negative_q <= !word_i[31];
  end

  thundering_int_to_float #(
      .Bits(31)
  ) u_q (
      .clk_i,
      .folded_i     (folded_q),
      .is_negative_i(is_negative_q),
      .significand_o(q),
      .zeros_o      (q_zeros)
  );

  // Any shift from 27 up leaves only the sticky bit.
  thundering_delay #(
      .Width (5),
      .Cycles(thundering_float_pkg::TermCycles)
  ) u_square_shift (
      .clk_i,
      .value_i(q_zeros[4] ? 5'd30 : {q_zeros[3:0], 1'b0}),
      .value_o(square_shift)
  );

  thundering_horner_step #(
      .MinTop   (46),
      .Drop     (2 * 25 - 27),
      .SumBits  (25),
      .Shifts   (1),
      .Subtracts(1)
  ) u_depth (
      .clk_i,
      .a_i     (q),
      .b_i     (q),
      .shift_i (square_shift),
      .addend_i(25'(MaxDepth)),
      .sum_o   (depth)
  );

  thundering_polynomial #(
      .Degree       (4),
      .Coefficients (thundering_coefficients_pkg::CentreTop),
      .XBits        (25),
      .XFractionBits(27),
      .XMax         (MaxDepth),
      .ValueBits    (29)
  ) u_top (
      .clk_i,
      .x_i    (depth),
      .shift_i(5'd0),
      .value_o(top)
  );

  thundering_polynomial #(
      .Degree       (4),
      .Coefficients ({thundering_float_pkg::One, thundering_coefficients_pkg::CentreBottom}),
      .XBits        (25),
      .XFractionBits(27),
      .XMax         (MaxDepth),
      .ValueBits    (30)
  ) u_bottom (
      .clk_i,
      .x_i    (depth),
      .shift_i(5'd0),
      .value_o(bottom)
  );

  thundering_delay #(
      .Width (29),
      .Cycles(TopAt - QAt)
  ) u_late_q (
      .clk_i,
      .value_i({q_zeros, q}),
      .value_o({late_zeros, late_q})
  );

  thundering_product #(
      .ABits (29),
      .MinTop(46)
  ) u_numerator (
      .clk_i,
      .a_i      (top),
      .b_i      (late_q),
      .product_o(numerator)
  );

  thundering_delay #(
      .Width (30),
      .Cycles(NumeratorAt - TopAt)
  ) u_late_bottom (
      .clk_i,
      .value_i(bottom),
      .value_o(late_bottom)
  );

  always_ff @(posedge clk_i) exponent_q <= Exponent - 8'(late_zeros);

  thundering_delay #(
      .Width (8),
      .Cycles(DivideAt - TopAt - 1)
  ) u_exponent (
      .clk_i,
      .value_i(exponent_q),
      .value_o(exponent)
  );

  thundering_delay #(
      .Cycles(thundering_float_pkg::CentreCycles - 1)
  ) u_sign (
      .clk_i,
      .value_i(is_negative_q),
      .value_o(normal_o[31])
  );

  thundering_divider #(
      .Width(30)
  ) u_divider (
      .clk_i,
      .numerator_i  (numerator[52:23]),
      .denominator_i(late_bottom),
      .exponent_i   (exponent),
      .quotient_o   (normal_o[30:0])
  );

endmodule
