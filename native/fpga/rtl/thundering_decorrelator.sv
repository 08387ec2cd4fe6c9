// The decorrelator: Marsaglia's xorshift128 (2003). It is a shift register of four words, so a
// state is loaded by shifting in its four 32-bit "quarters": x, y, z and w.
module thundering_decorrelator (
    input  logic        clk_i,
    input  logic        load_i,
    input  logic [31:0] quarter_i,
    input  logic        step_i,
    output logic [31:0] w_o
);

  logic [31:0] x_q, y_q, z_q, t;

  assign t = x_q ^ (x_q << 11);

  always_ff @(posedge clk_i) begin
    if (load_i || step_i) begin
      x_q <= y_q;
      y_q <= z_q;
      z_q <= w_o;
      w_o <= load_i ? quarter_i : w_o ^ (w_o >> 19) ^ t ^ (t >> 8);
    end
  end

endmodule
