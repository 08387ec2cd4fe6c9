// The arbiter of the shared tail unit. It queues rows of 16 words, and replays each row once for
// each of its words in the normal's tails, or sends it once if it has none. Each such "pass" picks
// one tail word. One word in 16 is in a tail, so a row takes 1.36 passes on average.
module thundering_tail_picker (
    input logic clk_i,
    input logic rst_i,

    output logic has_room_o,  // As for thundering_row_aligner.
    input  logic reserve_i,

    input logic         valid_i,  // With lane 0's word. Lane j's comes j cycles later.
    input logic [511:0] words_i,

    output logic [511:0] row_o,       // The same row in each of its passes.
    output logic         is_first_o,
    output logic         is_last_o,   // Low between rows.
    output logic [ 15:0] pick_o,      // One-hot, or zero.
    output logic [ 31:0] picked_o     // A cycle later.
);

  localparam int Lanes = thundering_kernel_pkg::Lanes;

  logic [32*Lanes-1:0] words_q, head, head_q;
  logic [Lanes:0] valid_q;

  always_ff @(posedge clk_i) begin
    words_q <= words_i;
    valid_q <= rst_i ? '0 : {valid_q[Lanes-1:0], valid_i};
  end

  // A mask and a count of the row's tail words are built lane by lane, and queued as a 17th lane.
  for (genvar j = 0; j < Lanes; j++) begin : g_lane
    logic [j:0] tails_q;
    logic [3:0] repeats_q;  // The passes after the first.
    // verilator lint_off UNUSEDSIGNAL
    logic is_tail_q, has_tails_q;
    // verilator lint_on UNUSEDSIGNAL

    always_ff @(posedge clk_i) begin
      is_tail_q <= words_i[32*j+:32] < thundering_coefficients_pkg::FirstCentralWord ||
          words_i[32*j+:32] > thundering_coefficients_pkg::LastCentralWord;
    end

    if (j == 0) begin : g_first
      always_ff @(posedge clk_i) {tails_q, has_tails_q, repeats_q} <= {is_tail_q, is_tail_q, 4'd0};
    end else begin : g_next
      always_ff @(posedge clk_i) begin
        tails_q     <= {is_tail_q, g_lane[j-1].tails_q};
        has_tails_q <= g_lane[j-1].has_tails_q || is_tail_q;
        repeats_q   <= g_lane[j-1].repeats_q + 4'(is_tail_q && g_lane[j-1].has_tails_q);
      end
    end
  end

  // verilator lint_off UNUSEDSIGNAL
  logic [31:0] summary;
  // verilator lint_on UNUSEDSIGNAL
  logic [Lanes-1:0] unpicked_q;
  logic [3:0] pass_q;
  logic [31:0] picked;
  logic has_head, is_last, is_first_q, is_last_q;

  assign is_last = pass_q == summary[Lanes+:4];

  // verilator lint_off PINCONNECTEMPTY
  thundering_row_aligner #(
      .Lanes(Lanes + 1)
  ) u_queue (
      .clk_i,
      .rst_i,
      .has_room_o,
      .reserve_i,
      .valid_i    (valid_q),
      .words_i    ({12'd0, g_lane[Lanes-1].repeats_q, g_lane[Lanes-1].tails_q, words_q}),
      .completed_o(),
      .row_valid_o(has_head),
      .row_ready_i(is_last),
      .row_o      ({summary, head})
  );
  // verilator lint_on PINCONNECTEMPTY

  always_comb begin
    picked = '0;
    for (int j = 0; j < Lanes; j++) picked = picked | (row_o[32*j+:32] & {32{pick_o[j]}});
  end

  // x & (x - 1) clears the lowest one of x, and x & -x keeps it alone.
  always_ff @(posedge clk_i) begin
    pass_q     <= has_head && !is_last ? pass_q + 4'd1 : '0;

    head_q     <= head;
    is_first_q <= pass_q == '0;
    is_last_q  <= has_head && is_last;
    unpicked_q <= pass_q == '0 ? summary[Lanes-1:0] : unpicked_q & (unpicked_q - 1'b1);

    row_o      <= head_q;
    is_first_o <= is_first_q;
    is_last_o  <= is_last_q;
    pick_o     <= unpicked_q & -unpicked_q;

    picked_o   <= picked;
  end

endmodule
