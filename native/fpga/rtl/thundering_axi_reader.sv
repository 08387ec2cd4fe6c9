// Reads a buffer over AXI4, and hands it on as 32-bit words.
//
// It requests only what its FIFO has room for, so RREADY stays high and the interconnect never
// stalls on it. Bursts end at multiples of 1 KiB, and so never cross a 4 KiB boundary.
module thundering_axi_reader (
    input logic clk_i,
    input logic rst_i,

    input  logic        start_i,    // Only while idle.
    input  logic [63:6] address_i,
    input  logic [31:0] words_i,
    output logic        idle_o,
    output logic        failed_o,

    output logic        word_valid_o,
    input  logic        word_ready_i,
    output logic [31:0] word_o,

    output logic         arvalid_o,
    input  logic         arready_i,
    output logic [ 63:0] araddr_o,
    output logic [  7:0] arlen_o,
    input  logic         rvalid_i,
    input  logic [511:0] rdata_i,
    input  logic [  1:0] rresp_i
);

  localparam int BurstBeats = 16;

  logic [511:0] queue[2*BurstBeats];
  logic [28:0] beats_q;
  logic [31:0] words_left_q;
  // verilator lint_off UNUSEDSIGNAL
  logic [28:0] asked;  // Beats requested. Below: received, consumed, and reserved in the FIFO.
  logic [5:0] arrived_q, used_q, held_q;
  // verilator lint_on UNUSEDSIGNAL
  logic [3:0] word_index_q;
  logic any_left_q, fetch;

  // A two-stage multiplexer selects 128 bits of the beat, then 32 of those. spare_q is a skid
  // buffer: it holds one word when the consumer stalls, so the stages can stop a cycle late.
  logic [127:0] quarter_q;
  logic [1:0] place_q;
  logic [31:0] picked, spare_q;
  logic has_quarter_q, moving_q, is_free;

  assign fetch = moving_q && any_left_q && arrived_q != used_q;
  assign picked = quarter_q[32*place_q+:32];
  assign is_free = !word_valid_o || word_ready_i;
  assign idle_o = !any_left_q && !has_quarter_q && !word_valid_o;

  // verilator lint_off PINCONNECTEMPTY
  thundering_burst_planner #(
      .BurstBeats(BurstBeats),
      .CountBits (29)
  ) u_planner (
      .clk_i,
      .rst_i,
      .start_i,
      .address_i,
      .beats_i     (beats_q),
      .is_final_i  (1'b1),
      .may_claim_i (held_q[5:4] == '0),
      .claim_o     (),
      .claimed_o   (asked),
      .ax_valid_o  (arvalid_o),
      .ax_ready_i  (arready_i),
      .ax_address_o(araddr_o),
      .ax_length_o (arlen_o)
  );
  // verilator lint_on PINCONNECTEMPTY

  always_ff @(posedge clk_i) begin
    if (rvalid_i) queue[arrived_q[4:0]] <= rdata_i;
    if (moving_q) begin
      quarter_q <= queue[used_q[4:0]][128*word_index_q[3:2]+:128];
      place_q   <= word_index_q[1:0];
      spare_q   <= picked;
    end
    if (is_free) word_o <= moving_q ? picked : spare_q;
    held_q <= asked[5:0] - used_q;

    if (start_i) words_left_q <= words_i;
    else if (fetch) words_left_q <= words_left_q - 32'd1;

    if (rst_i || start_i) begin
      arrived_q    <= '0;
      used_q       <= '0;
      word_index_q <= '0;
    end else begin
      if (rvalid_i) arrived_q <= arrived_q + 6'd1;
      if (fetch) word_index_q <= word_index_q + 4'd1;
      if (fetch && word_index_q == '1) used_q <= used_q + 6'd1;
    end

    if (rst_i) begin
      beats_q       <= '0;
      any_left_q    <= 1'b0;
      has_quarter_q <= 1'b0;
      moving_q      <= 1'b1;
      word_valid_o  <= 1'b0;
      failed_o      <= 1'b0;
    end else begin
      if (start_i) beats_q <= 29'((33'(words_i) + 33'd15) >> 4);
      if (start_i) any_left_q <= words_i != '0;
      else if (fetch) any_left_q <= words_left_q != 32'd1;

      if (moving_q) has_quarter_q <= fetch;
      moving_q <= is_free || (moving_q && !has_quarter_q);
      if (is_free) word_valid_o <= has_quarter_q || !moving_q;
      failed_o <= rvalid_i && rresp_i != '0;
    end
  end

endmodule
