// A polynomial in x * 2^-shift by Horner's rule, with float32's roundings. Its coefficients and x
// are not negative, so each partial sum is at least the coefficient just added. It therefore stays
// in fixed point, in ULPs of that coefficient. The result is in ULPs of the constant term.
module thundering_polynomial #(
    parameter int Degree = 1,
    parameter logic [32*Degree+31:0] Coefficients = '0,  // As float32, highest power first.
    parameter int XBits = 24,
    parameter int XFractionBits = 24,
    parameter int XMinTop = -23,  // The lowest bit for x's leading one. The default allows x = 0.
    parameter int XMax = 1,  // The largest x * 2^-shift, which sets the widths.
    parameter bit Shifts = 0,
    parameter int ValueBits = 24
) (
    input  logic                 clk_i,
    input  logic [    XBits-1:0] x_i,
    input  logic [          4:0] shift_i,  // TermCycles after x_i. Ignored unless Shifts.
    output logic [ValueBits-1:0] value_o   // Degree Horner steps later.
);

  localparam int StepCycles =
      Shifts ? thundering_float_pkg::ShiftedStepCycles : thundering_float_pkg::StepCycles;
  localparam int ArgumentBits = Shifts ? 5 + XBits : XBits;

  function automatic logic [23:0] significand(input int k);
    significand = {1'b1, 23'(Coefficients >> (32 * (Degree - k)))};
  endfunction

  function automatic int exponent(input int k);
    exponent = 32'(Coefficients >> (32 * (Degree - k) + 23)) & 255;
  endfunction

  function automatic int drop(input int k);
    drop = XFractionBits + exponent(k) - exponent(k - 1);
  endfunction

  // The width of the partial sum that ends with coefficient k, with room for its roundings.
  function automatic int sum_bits(input int k);
    logic [63:0] most;
    most = 64'(significand(0));
    for (int i = 1; i <= k; i++) begin
      most = ((most * 64'(XMax)) >> drop(i)) + 64'(significand(i));
      most = most + (most >> 20);
    end
    sum_bits = $clog2(most + 64'd1);
  endfunction

  if (ValueBits != sum_bits(Degree)) begin : g_check
    $error("ValueBits is not the width that the coefficients and XMax give");
  end

  for (genvar k = 1; k <= Degree; k++) begin : g_step
    localparam int ABits = sum_bits(k - 1);
    localparam int SumBits = sum_bits(k);
    localparam logic [23:0] Leading = significand(0), Addend = significand(k);
    logic [ABits-1:0] a;
    logic [ArgumentBits-1:0] argument;
    logic [SumBits-1:0] sum;

    if (k == 1) begin : g_first
      assign a = Leading;
      assign argument = ArgumentBits'({shift_i, x_i});
    end else begin : g_next
      assign a = g_step[k-1].sum;

      thundering_delay #(
          .Width (ArgumentBits),
          .Cycles(StepCycles)
      ) u_argument (
          .clk_i,
          .value_i(g_step[k-1].argument),
          .value_o(argument)
      );
    end

    thundering_horner_step #(
        .ABits  (ABits),
        .BBits  (XBits),
        .MinTop (23 + XMinTop),
        .Drop   (drop(k)),
        .SumBits(SumBits),
        .Shifts (Shifts)
    ) u_step (
        .clk_i,
        .a_i     (a),
        .b_i     (argument[XBits-1:0]),
        .shift_i (5'(argument >> XBits)),
        .addend_i(SumBits'(Addend)),
        .sum_o   (sum)
    );
  end

  assign value_o = g_step[Degree].sum;

endmodule
