// Finds a word's segment of the payoff function, and where in that segment the word lies.
// contract/option_encoding.h builds the table and explains its layout.
module thundering_payoff_table (
    input logic clk_i,
    input logic enable_i,  // While low, the later stages stop toggling, to save power.

    input logic        write_i,
    input logic [10:0] write_index_i,  // In words: two a segment, low half first.
    input logic [31:0] write_data_i,

    input  logic        [31:0] word_i,
    output logic        [63:0] segment_o,  // Seven cycles later.
    output logic signed [17:0] x_o         // From -1 to 1, with 17 fraction bits.
);

  function automatic logic [2:0] leading_zeros(input logic [7:0] value);
    leading_zeros = '0;
    for (int i = 0; i < 8; i++) if (value[i]) leading_zeros = 3'(7 - i);
  endfunction

  logic [31:0] low_halves[1024], high_halves[1024];

  // `tail` is the probability beyond the word's draw, in units of 2^-33. Its octave is its count of
  // leading zeros, which are counted and shifted out first as whole bytes, then as bits.
  logic [31:0] tail1_q, tail2_q, low6_q, high6_q;
  logic [31:3] tail3_q, tail4_q;
  logic [5:1] upper_q;
  logic [1:0] bytes2_q, bytes3_q;
  logic [4:0] octave4_q, octave5_q;
  logic [20:0] place5_q;  // The bits after the leading one: 4 pick a segment, and 17 are x.
  logic [16:0] place6_q;
  logic [9:0] index;

  assign index = {upper_q[5], octave5_q, place5_q[20:17]};

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      upper_q[1] <= word_i[31];
      tail1_q    <= {word_i[31] ? ~word_i[30:0] : word_i[30:0], 1'b1};
    end
    upper_q[5:2] <= upper_q[4:1];

    tail2_q <= tail1_q;
    if (tail1_q[31:24] != '0) bytes2_q <= 2'd0;
    else if (tail1_q[23:16] != '0) bytes2_q <= 2'd1;
    else bytes2_q <= tail1_q[15:8] != '0 ? 2'd2 : 2'd3;

    tail3_q   <= 29'((tail2_q << {bytes2_q, 3'd0}) >> 3);
    bytes3_q  <= bytes2_q;

    tail4_q   <= tail3_q;
    octave4_q <= {bytes3_q, leading_zeros(tail3_q[31:24])};

    place5_q  <= 21'((tail4_q << octave4_q[2:0]) >> 7);
    octave5_q <= octave4_q;

    low6_q    <= low_halves[index];
    high6_q   <= high_halves[index];
    place6_q  <= place5_q[16:0];

    // x is truncated, so a final 1 puts it in the middle of the range that it stands for.
    segment_o <= {high6_q, low6_q};
    x_o       <= {~place6_q[16], place6_q[15:0], 1'b1};

    if (write_i && !write_index_i[0]) low_halves[write_index_i[10:1]] <= write_data_i;
    if (write_i && write_index_i[0]) high_halves[write_index_i[10:1]] <= write_data_i;
  end

endmodule
