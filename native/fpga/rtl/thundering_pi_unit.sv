// Counts one stream's hits, to estimate pi. Each two words are a draw: with a and b their top 24
// bits, it is a hit when a(a+1) + b(b+1) < 2^48. The two words time-share one multiplier.
module thundering_pi_unit #(
    parameter int CountBits = 5
) (
    input logic clk_i,
    input logic enable_i,  // Low flushes the pipeline within a few cycles.

    input logic        valid_i,
    input logic [23:0] coordinate_i,

    input  logic [CountBits-1:0] hits_i,  // Of the units before this one, in the same step.
    output logic [CountBits-1:0] hits_o
);

  logic [2:0] valid_q;
  logic [23:0] coordinate_q;
  // verilator lint_off UNUSEDSIGNAL
  logic [49:0] square;  // An odd square ends in 001.
  // verilator lint_on UNUSEDSIGNAL
  logic [46:0] term, previous_term_q;
  logic is_second_q, ends_draw_q, overflows_q;

  // (2a+1)^2 is 4a(a+1) + 1, which needs no adder after the multiplier. A term is a(a+1)/2.
  thundering_square #(
      .Bits(25)
  ) u_square (
      .clk_i,
      .value_i ({coordinate_q, 1'b1}),
      .square_o(square)
  );

  assign term = square[49:3];

  always_ff @(posedge clk_i) begin
    if (enable_i) coordinate_q <= coordinate_i;  // Saves power in other modes.
    if (valid_q[2]) previous_term_q <= term;
    overflows_q <= 1'((48'(term) + 48'(previous_term_q)) >> 47);
    hits_o      <= hits_i + CountBits'(ends_draw_q && !overflows_q);

    if (enable_i) begin
      valid_q     <= {valid_q[1:0], valid_i};
      is_second_q <= is_second_q ^ valid_q[2];
      ends_draw_q <= valid_q[2] && is_second_q;
    end else begin
      valid_q     <= '0;
      is_second_q <= 1'b0;
      ends_draw_q <= 1'b0;
    end
  end

endmodule
