// -log p, for p = significand * 2^(-24 - halvings), as minusLog() of core/samplers/elementary.h
// computes it in float32:
//
//   gap = 1 - significand / 2^24,   s = gap / (2 - gap),   halvings * log 2 + s * series(s^2)
//
// Each `...At` is the cycle in which a value is ready.
module thundering_minus_log (
    input  logic        clk_i,
    input  logic [23:0] significand_i,
    input  logic [ 5:0] halvings_i,     // From 5 to 32.
    output logic [26:0] minus_log_o     // In units of 2^-22, LogCycles later.
);

  localparam int TermCycles = thundering_float_pkg::TermCycles;
  localparam int ProductCycles = thundering_float_pkg::ProductCycles;
  localparam int SAt =
      1 + thundering_float_pkg::LongNormaliseCycles + thundering_float_pkg::DivideCycles;
  localparam int SquareAt = SAt + ProductCycles + 1;
  localparam int SeriesAt = SquareAt + 4 * thundering_float_pkg::ShiftedStepCycles;
  localparam int MultipleAt = SeriesAt + TermCycles + thundering_float_pkg::ShiftCycles;

  if (SeriesAt + thundering_float_pkg::ShiftedStepCycles != thundering_float_pkg::LogCycles)
  begin : g_check
    $error("LogCycles is not this pipeline's latency");
  end

  logic [24:0] gap_q, two_less_gap_q;  // In units of 2^-24 and 2^-23.
  logic [23:0] s;  // Stands for s * 2^(-24 - s_shift).
  logic [22:0] late_s;  // Without its leading one.
  logic [23:0] square_q;  // Stands for square_q * 2^(-24 - square_shift).
  logic [23:0] series;  // In units of 2^-22.
  logic [4:0] s_shift, early_s_shift, late_s_shift, square_shift;
  logic [5:0] late_halvings;
  // verilator lint_off UNUSEDSIGNAL
  logic [30:0] quotient;
  logic [47:0] square;
  logic [29:0] multiple;  // halvings * log 2, in units of 2^-24.
  // verilator lint_on UNUSEDSIGNAL

  // 2 - gap has 25 bits, so rounding it to 24 is either exact or a tie, which goes to even.
  always_ff @(posedge clk_i) begin
    gap_q          <= {1'b0, -significand_i};
    two_less_gap_q <= {2'b01, significand_i[23:1]} + 25'(significand_i[1:0] == 2'b11);
  end

  // With no bias, the exponent of s is -1 - s_shift, which is ~s_shift.
  thundering_divider #(
      .Width(25),
      .Range(32)
  ) u_s (
      .clk_i,
      .numerator_i  (gap_q),
      .denominator_i(two_less_gap_q),
      .exponent_i   (8'hFF),
      .quotient_o   (quotient)
  );

  assign s = {1'b1, quotient[22:0]};
  assign s_shift = ~quotient[27:23];

  thundering_product #(
      .MinTop(46)
  ) u_square (
      .clk_i,
      .a_i      (s),
      .b_i      (s),
      .product_o(square)
  );

  always_ff @(posedge clk_i) square_q <= square[47] ? square[47:24] : square[46:23];

  thundering_delay #(
      .Width (5),
      .Cycles(ProductCycles)
  ) u_early_s_shift (
      .clk_i,
      .value_i(s_shift),
      .value_o(early_s_shift)
  );

  // Any shift from 27 up leaves only the sticky bit.
  thundering_delay #(
      .Width (5),
      .Cycles(1 + TermCycles)
  ) u_square_shift (
      .clk_i,
      .value_i(early_s_shift[4] ? 5'd31 : {early_s_shift[3:0], !square[47]}),
      .value_o(square_shift)
  );

  thundering_polynomial #(
      .Degree      (4),
      .Coefficients({thundering_coefficients_pkg::Log, thundering_float_pkg::Two}),
      .XMinTop     (23),
      .XMax        (1 << 21),  // s is at most 1/3.
      .Shifts      (1)
  ) u_series (
      .clk_i,
      .x_i    (square_q),
      .shift_i(square_shift),
      .value_o(series)
  );

  thundering_delay #(
      .Width (23),
      .Cycles(SeriesAt - SAt)
  ) u_late_s (
      .clk_i,
      .value_i(s[22:0]),
      .value_o(late_s)
  );

  thundering_delay #(
      .Width (5),
      .Cycles(SeriesAt + TermCycles - SAt - ProductCycles)
  ) u_late_s_shift (
      .clk_i,
      .value_i(early_s_shift),
      .value_o(late_s_shift)
  );

  thundering_delay #(
      .Width (6),
      .Cycles(MultipleAt - ProductCycles)
  ) u_late_halvings (
      .clk_i,
      .value_i(halvings_i),
      .value_o(late_halvings)
  );

  thundering_product #(
      .BBits (6),
      .MinTop(25)
  ) u_multiple (
      .clk_i,
      .a_i      ({1'b1, thundering_coefficients_pkg::Ln2[22:0]}),
      .b_i      (late_halvings),
      .product_o(multiple)
  );

  thundering_horner_step #(
      .MinTop (46),
      .SumBits(27),
      .Shifts (1)
  ) u_sum (
      .clk_i,
      .a_i     (series),
      .b_i     ({1'b1, late_s}),
      .shift_i (late_s_shift),
      .addend_i(multiple[28:2]),
      .sum_o   (minus_log_o)
  );

endmodule
