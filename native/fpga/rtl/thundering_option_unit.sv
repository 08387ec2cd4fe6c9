// The option payoffs of one stream, at one Monte Carlo path a cycle. It evaluates
//
//   payoff = max(constant + x * (linear + x * quadratic), 0) << shift
//
// rounding each product to nearest, and adds the payoff and its exact square to the partial sums.
// The number in a signal's name is its pipeline stage.
module thundering_option_unit #(
    parameter int SumBits = 44
) (
    input logic clk_i,
    input logic enable_i,  // Low flushes the pipeline within a few cycles. The table is kept.

    // Writes to the payoff table, which pass from unit to unit.
    input  logic        write_i,
    input  logic [10:0] write_index_i,
    input  logic [31:0] write_data_i,
    output logic        write_o,
    output logic [10:0] write_index_o,
    output logic [31:0] write_data_o,

    input logic        valid_i,
    input logic [31:0] word_i,

    // A square is too wide for one carry chain, so its halves of 39 bits are summed apart.
    input  logic [SumBits-1:0] sum_i,
    input  logic [SumBits-1:0] low_squares_i,
    input  logic [SumBits-1:0] high_squares_i,
    output logic [SumBits-1:0] sum_o,
    output logic [SumBits-1:0] low_squares_o,
    output logic [SumBits-1:0] high_squares_o
);

  logic [11:1] valid_q;
  logic [63:0] segment7;
  logic signed [17:0] x7, x8_q, x9_q;
  logic [3:0] shift8_q, shift9_q, shift10_q, shift11_q, shift12_q, shift13_q, shift14_q;
  logic [3:2] shift15_q;
  logic [24:0] constant8_q, constant9_q, constant10_q, gain11_q;
  logic signed [19:0] linear8_q, slope9_q;
  // verilator lint_off UNUSEDSIGNAL
  logic signed [36:0] bend8_q;  // Of 17 fraction bits, only the first decides the rounding.
  logic signed [41:0] rise10_q;
  // verilator lint_on UNUSEDSIGNAL
  logic [23:0] payoff12_q, payoff13_q, payoff14_q;
  logic [47:0] square14;
  logic [26:0] payoff15_q;
  logic [53:0] square15_q;
  logic [38:0] payoff16_q;
  logic [77:0] square16_q;

  thundering_payoff_table u_table (
      .clk_i,
      .enable_i,
      .write_i,
      .write_index_i,
      .write_data_i,
      .word_i,
      .segment_o(segment7),
      .x_o      (x7)
  );

  thundering_square u_square (
      .clk_i,
      .value_i (payoff12_q),
      .square_o(square14)
  );

  always_ff @(posedge clk_i) begin
    write_o        <= write_i;
    write_index_o  <= write_index_i;
    write_data_o   <= write_data_i;
    valid_q        <= enable_i ? {valid_q[10:1], valid_i} : '0;

    constant8_q    <= segment7[24:0];
    linear8_q      <= segment7[44:25];
    bend8_q        <= 37'($signed(segment7[59:45])) * 37'(x7);
    shift8_q       <= segment7[63:60];
    x8_q           <= x7;

    constant9_q    <= constant8_q;
    slope9_q       <= linear8_q + bend8_q[36:17] + 20'(bend8_q[16]);
    shift9_q       <= shift8_q;
    x9_q           <= x8_q;

    constant10_q   <= constant9_q;
    rise10_q       <= 42'(slope9_q) * 42'(x9_q);
    shift10_q      <= shift9_q;

    gain11_q       <= constant10_q + rise10_q[41:17] + 25'(rise10_q[16]);
    shift11_q      <= shift10_q;

    // A cycle with no word pays nothing, so the sums need no valid bit.
    payoff12_q     <= valid_q[11] && !gain11_q[24] ? gain11_q[23:0] : '0;
    shift12_q      <= valid_q[11] ? shift11_q : '0;

    payoff13_q     <= payoff12_q;
    shift13_q      <= shift12_q;

    payoff14_q     <= payoff13_q;
    shift14_q      <= shift13_q;

    payoff15_q     <= 27'(payoff14_q) << shift14_q[1:0];
    square15_q     <= 54'(square14) << {shift14_q[1:0], 1'b0};
    shift15_q      <= shift14_q[3:2];

    payoff16_q     <= 39'(payoff15_q) << {shift15_q, 2'b00};
    square16_q     <= 78'(square15_q) << {shift15_q, 3'b000};

    sum_o          <= sum_i + SumBits'(payoff16_q);
    low_squares_o  <= low_squares_i + SumBits'(square16_q[38:0]);
    high_squares_o <= high_squares_i + SumBits'(square16_q[77:39]);
  end

endmodule
