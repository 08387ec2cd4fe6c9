// The standard normal of a word in a tail, as tailNormal() of core/samplers/normal.h computes it.
// With p the distance of (word + 1/2) / 2^32 from the nearer of 0 and 1:
//
//   t = sqrt(-log p) - 7/4,   top(t) / bottom(t), negated in the lower tail
//
// Any other word gives a meaningless value. Each `...At` is the cycle in which a value is ready.
module thundering_normal_tail (
    input  logic        clk_i,
    // verilator lint_off UNUSEDSIGNAL
    input  logic [31:0] word_i,   // In a tail, its top five bits are equal.
    // verilator lint_on UNUSEDSIGNAL
    output logic [31:0] normal_o  // TailCycles later.
);

  localparam int LogAt = 1 + thundering_float_pkg::ToFloatCycles + thundering_float_pkg::LogCycles;
  localparam int TAt =
      LogAt + thundering_float_pkg::SquareRootCycles + thundering_float_pkg::RoundCycles + 1;
  localparam int TopAt = TAt + 3 * thundering_float_pkg::StepCycles;
  localparam int DivideAt = TopAt + thundering_float_pkg::ShortNormaliseCycles;

  if (DivideAt + thundering_float_pkg::DivideCycles != thundering_float_pkg::TailCycles)
  begin : g_check
    $error("TailCycles is not this pipeline's latency");
  end

  // In units of 2^-23, t is from 0.11 to 3.04.
  localparam int TMinTop = 19;
  localparam int TMax = 49 << 19;

  // The divider's exponent_i. `top` and `bottom` each count ULPs of their constant term.
  localparam logic [7:0] Exponent = 8'd127 + thundering_coefficients_pkg::TailTop[30:23] -
      thundering_coefficients_pkg::TailBottom[30:23];

  logic [26:0] folded_q, minus_log, root, top;
  logic [25:0] bottom, late_bottom;
  logic [24:0] t_q;
  logic [23:0] p;  // Stands for p * 2^(-29 - p_zeros).
  logic [4:0] p_zeros;
  // verilator lint_off UNUSEDSIGNAL
  logic [27:0] rounded_root;  // In units of 2^-25. Rounding has cleared its two lowest bits.
  // verilator lint_on UNUSEDSIGNAL

  always_ff @(posedge clk_i) folded_q <= word_i[26:0] ^ {27{word_i[31]}};

  thundering_int_to_float #(
      .Bits(27)
  ) u_p (
      .clk_i,
      .folded_i     (folded_q),
      .is_negative_i(1'b0),
      .significand_o(p),
      .zeros_o      (p_zeros)
  );

  thundering_minus_log u_log (
      .clk_i,
      .significand_i(p),
      .halvings_i   (6'(p_zeros) + 6'd5),
      .minus_log_o  (minus_log)
  );

  thundering_square_root u_root (
      .clk_i,
      .value_i(minus_log),
      .root_o (root)
  );

  // A square root is never a rounding tie, so its sticky bit can always be set.
  thundering_round #(
      .Width (28),
      .MinTop(25)
  ) u_round (
      .clk_i,
      .value_i({root, 1'b1}),
      .value_o(rounded_root)
  );

  always_ff @(posedge clk_i) t_q <= 25'(rounded_root[27:2] - 26'(7 << 21));

  thundering_polynomial #(
      .Degree       (3),
      .Coefficients (thundering_coefficients_pkg::TailTop),
      .XBits        (25),
      .XFractionBits(23),
      .XMinTop      (TMinTop),
      .XMax         (TMax),
      .ValueBits    (27)
  ) u_top (
      .clk_i,
      .x_i    (t_q),
      .shift_i(5'd0),
      .value_o(top)
  );

  thundering_polynomial #(
      .Degree       (2),
      .Coefficients ({thundering_float_pkg::One, thundering_coefficients_pkg::TailBottom}),
      .XBits        (25),
      .XFractionBits(23),
      .XMinTop      (TMinTop),
      .XMax         (TMax),
      .ValueBits    (26)
  ) u_bottom (
      .clk_i,
      .x_i    (t_q),
      .shift_i(5'd0),
      .value_o(bottom)
  );

  thundering_delay #(
      .Width (26),
      .Cycles(thundering_float_pkg::StepCycles)
  ) u_late_bottom (
      .clk_i,
      .value_i(bottom),
      .value_o(late_bottom)
  );

  thundering_delay #(
      .Cycles(thundering_float_pkg::TailCycles)
  ) u_sign (
      .clk_i,
      .value_i(!word_i[31]),
      .value_o(normal_o[31])
  );

  thundering_divider #(
      .Width(27)
  ) u_divider (
      .clk_i,
      .numerator_i  (top),
      .denominator_i(27'(late_bottom)),
      .exponent_i   (Exponent),
      .quotient_o   (normal_o[30:0])
  );

endmodule
