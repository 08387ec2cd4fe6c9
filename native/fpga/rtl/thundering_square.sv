// An exact square in two cycles, from two products that each fit a DSP's 26 by 17 unsigned bits:
//
//   (high * 2^17 + low)^2 = high^2 * 2^34 + low * (high * 2^18 + low)
//
// The two terms overlap in few bits, so the adder is short.
module thundering_square #(
    parameter int Bits = 24  // From 22 to 25.
) (
    input  logic              clk_i,
    input  logic [  Bits-1:0] value_i,  // Must come directly from a register.
    output logic [2*Bits-1:0] square_o
);

  localparam int LowBits = 17;
  localparam int UpperBits = 2 * (Bits - LowBits);
  localparam int LowerBits = Bits + 1 + LowBits;

  logic [Bits-1:LowBits] high;
  logic [LowBits-1:0] low;
  logic [UpperBits-1:0] upper_q;
  logic [LowerBits-1:0] lower_q;

  assign {high, low} = value_i;

  always_ff @(posedge clk_i) begin
    upper_q  <= UpperBits'(high) * UpperBits'(high);
    lower_q  <= LowerBits'({high, 1'b0, low}) * LowerBits'(low);
    square_o <= {upper_q + UpperBits'(lower_q[LowerBits-1:2*LowBits]), lower_q[2*LowBits-1:0]};
  end

endmodule
