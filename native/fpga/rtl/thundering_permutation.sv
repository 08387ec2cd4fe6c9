// XSH-RR, from O'Neill's PCG family (2014), in three pipeline stages of one LUT a bit.
module thundering_permutation (
    input  logic         clk_i,
    input  logic [63:27] leaf_i,     // The lower bits do not affect the result.
    output logic [ 31:0] permuted_o  // Three cycles later.
);

  function automatic logic [31:0] rotate_right(input logic [31:0] value, input logic [4:0] by);
    rotate_right = (value >> by) | (value << 5'(-by));
  endfunction

  // One of four rotations, so that each bit is a four-way multiplexer.
  function automatic logic [31:0] rotate_times(input logic [31:0] value, input logic [1:0] times,
                                               input logic [4:0] by);
    rotate_times = times[0] ? rotate_right(value, by) : value;
    rotate_times = times[1] ? rotate_right(rotate_times, by << 1) : rotate_times;
  endfunction

  logic [31:0] mixed, first_q, second_q;
  logic [4:1] first_turns_q;
  logic [4:3] second_turns_q;

  assign mixed = leaf_i[58:27] ^ 32'(leaf_i[63:45]);

  always_ff @(posedge clk_i) begin
    first_q        <= leaf_i[59] ? rotate_right(mixed, 5'd1) : mixed;
    first_turns_q  <= leaf_i[63:60];
    second_q       <= rotate_times(first_q, first_turns_q[2:1], 5'd2);
    second_turns_q <= first_turns_q[4:3];
    permuted_o     <= rotate_times(second_q, second_turns_q, 5'd8);
  end

endmodule
