// A product of two fixed-point numbers, rounded as float32 rounds it. It takes two DSPs, each of
// which multiplies 26 by 17 unsigned bits.
module thundering_product #(
    parameter int ABits  = 24,  // From 18 to 34.
    parameter int BBits  = 24,  // Up to 26.
    parameter int MinTop = 0    // See thundering_round.
) (
    input  logic                   clk_i,
    input  logic [      ABits-1:0] a_i,       // Both must come directly from registers.
    input  logic [      BBits-1:0] b_i,
    output logic [ABits+BBits-1:0] product_o  // ProductCycles later.
);

  localparam int Split = 17;
  localparam int LowerBits = Split + BBits;
  localparam int UpperBits = ABits - Split + BBits;

  logic [LowerBits-1:0] lower1_q, lower2_q;  // The DSPs' M and P registers.
  logic [UpperBits-1:0] upper1_q, upper2_q;
  logic [ABits+BBits-1:0] exact3_q;

  always_ff @(posedge clk_i) begin
    lower1_q <= LowerBits'(b_i) * LowerBits'(a_i[Split-1:0]);
    upper1_q <= UpperBits'(b_i) * UpperBits'(a_i[ABits-1:Split]);
    lower2_q <= lower1_q;
    upper2_q <= upper1_q;
    exact3_q <= {upper2_q + UpperBits'(lower2_q[LowerBits-1:Split]), lower2_q[Split-1:0]};
  end

  thundering_round #(
      .Width (ABits + BBits),
      .MinTop(MinTop)
  ) u_round (
      .clk_i,
      .value_i(exact3_q),
      .value_o(product_o)
  );

endmodule
