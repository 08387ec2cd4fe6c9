// An option unit after each output unit. As in thundering_pi_array, a step's partial sums move one
// unit a cycle, in step with its root.
module thundering_option_array #(
    parameter int Units = 4
) (
    input logic clk_i,
    input logic enable_i,  // Low clears the totals.

    input logic        write_i,
    input logic [10:0] write_index_i,
    input logic [31:0] write_data_i,

    input logic [   Units-1:0] valid_i,
    input logic [32*Units-1:0] words_i,

    output logic [127:0] sum_o,
    output logic [127:0] squares_o
);

  localparam int PayoffBits = 39;
  localparam int SumBits = PayoffBits + $clog2(Units);

  logic [Units-1:0] enable_q;

  for (genvar j = 0; j <= Units; j++) begin : g_link
    // verilator lint_off UNUSEDSIGNAL
    logic write;  // These three are unused after the last unit.
    logic [10:0] index;
    logic [31:0] data;
    // verilator lint_on UNUSEDSIGNAL
    logic [SumBits-1:0] sum, low_squares, high_squares;
  end

  assign g_link[0].write        = write_i;
  assign g_link[0].index        = write_index_i;
  assign g_link[0].data         = write_data_i;
  assign g_link[0].sum          = '0;
  assign g_link[0].low_squares  = '0;
  assign g_link[0].high_squares = '0;

  for (genvar j = 0; j < Units; j++) begin : g_unit
    thundering_option_unit #(
        .SumBits(SumBits)
    ) u_unit (
        .clk_i,
        .enable_i      (enable_q[j]),
        .write_i       (g_link[j].write),
        .write_index_i (g_link[j].index),
        .write_data_i  (g_link[j].data),
        .write_o       (g_link[j+1].write),
        .write_index_o (g_link[j+1].index),
        .write_data_o  (g_link[j+1].data),
        .valid_i       (valid_i[j]),
        .word_i        (words_i[32*j+:32]),
        .sum_i         (g_link[j].sum),
        .low_squares_i (g_link[j].low_squares),
        .high_squares_i(g_link[j].high_squares),
        .sum_o         (g_link[j+1].sum),
        .low_squares_o (g_link[j+1].low_squares),
        .high_squares_o(g_link[j+1].high_squares)
    );
  end

  logic [SumBits-1:0] low_squares;
  logic [SumBits+PayoffBits-1:0] squares_q;  // One step's sum of squares, with its halves joined.
  logic totalling_q;

  assign low_squares = g_link[Units].low_squares;

  always_ff @(posedge clk_i) begin
    enable_q <= (enable_q << 1) | Units'(enable_i);
    totalling_q <= enable_q[Units-1];
    squares_q <= {
      g_link[Units].high_squares + (low_squares >> PayoffBits), low_squares[PayoffBits-1:0]
    };
  end

  thundering_total u_sum (
      .clk_i,
      .enable_i(totalling_q),
      .addend_i(128'(g_link[Units].sum)),
      .total_o (sum_o)
  );

  thundering_total u_squares (
      .clk_i,
      .enable_i(totalling_q),
      .addend_i(128'(squares_q)),
      .total_o (squares_o)
  );

endmodule
