// addend + a * b * 2^-shift, with the product and the sum each rounded as float32 rounds them.
// All are unsigned. The addend is at least 2^23, so a guard and a sticky bit suffice for the sum.
module thundering_horner_step #(
    parameter int ABits     = 24,
    parameter int BBits     = 24,
    parameter int MinTop    = 0,   // Of the product: see thundering_round.
    parameter int Drop      = 24,  // The product's fraction bits, minus the addend's.
    parameter int SumBits   = 24,
    parameter bit Shifts    = 0,
    parameter bit Subtracts = 0    // A difference below 2^23 must be exact.
) (
    input  logic               clk_i,
    input  logic [  ABits-1:0] a_i,
    input  logic [  BBits-1:0] b_i,
    // verilator lint_off UNUSEDSIGNAL
    input  logic [        4:0] shift_i,   // TermCycles after a_i. Ignored unless Shifts.
    // verilator lint_on UNUSEDSIGNAL
    input  logic [SumBits-1:0] addend_i,  // TermCycles after a_i, and ShiftCycles more if Shifts.
    output logic [SumBits-1:0] sum_o
);

  localparam int TermBits = ABits + BBits - Drop + 2;  // With a guard bit and a sticky bit.

  logic [ABits+BBits-1:0] product;
  logic [TermBits-1:0] term_q;
  logic [SumBits+1:0] term, sum_q;
  // verilator lint_off UNUSEDSIGNAL
  logic [TermBits-1:0] shifted;  // Any bits above the sum's width are zero.
  logic [SumBits+1:0] rounded;
  // verilator lint_on UNUSEDSIGNAL

  thundering_product #(
      .ABits (ABits),
      .BBits (BBits),
      .MinTop(MinTop)
  ) u_product (
      .clk_i,
      .a_i,
      .b_i,
      .product_o(product)
  );

  always_ff @(posedge clk_i) term_q <= {product[ABits+BBits-1:Drop-1], product[Drop-2:0] != '0};

  if (Shifts) begin : g_shift
    thundering_sticky_shift #(
        .Width(TermBits)
    ) u_shift (
        .clk_i,
        .value_i   (term_q),
        .distance_i(shift_i),
        .value_o   (shifted)
    );
  end else begin : g_no_shift
    assign shifted = term_q;
  end

  assign term = (SumBits + 2)'(shifted);

  always_ff @(posedge clk_i) begin
    sum_q <= Subtracts ? {addend_i, 2'b00} - term : {addend_i, 2'b00} + term;
  end

  thundering_round #(
      .Width (SumBits + 2),
      .MinTop(Subtracts ? 0 : 25)
  ) u_round (
      .clk_i,
      .value_i(sum_q),
      .value_o(rounded)
  );

  assign sum_o = rounded[SumBits+1:2];

endmodule
