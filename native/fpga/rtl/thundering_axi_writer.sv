// Writes queued beats to consecutive addresses over AXI4. The data bypass this module.
//
// A burst starts only once all its beats are queued, so it never stalls the interconnect, and the
// next is set up while it drains. Bursts end at multiples of 2 KiB, and so never cross 4 KiB.
module thundering_axi_writer (
    input logic clk_i,
    input logic rst_i,

    input  logic        start_i,    // Only while idle, and before any beat is queued.
    input  logic [63:6] address_i,
    input  logic        queued_i,   // Pulses for each beat queued. At most 1,023 may wait.
    input  logic        flush_i,    // No more beats will come, so a short burst may be sent.
    output logic        idle_o,     // A cycle ago, all was written and acknowledged.
    output logic        failed_o,

    input  logic beat_valid_i,
    output logic beat_ready_o,

    output logic        awvalid_o,
    input  logic        awready_i,
    output logic [63:0] awaddr_o,
    output logic [ 7:0] awlen_o,
    output logic        wvalid_o,
    input  logic        wready_i,
    output logic        wlast_o,
    input  logic        bvalid_i,
    input  logic [ 1:0] bresp_i
);

  logic [9:0] queued_q, claimed;  // Beats queued, and beats assigned to bursts. Both wrap.
  logic [4:0] beats_left_q;  // In the current burst, after this beat.
  logic [3:0] unanswered_q;  // Outstanding bursts, whose write response has not come.
  logic claim, has_next_q, sending_q, sent;

  assign wvalid_o = sending_q && beat_valid_i;
  assign beat_ready_o = sending_q && wready_i;
  assign sent = wvalid_o && wready_i;

  thundering_burst_planner #(
      .BurstBeats(32),
      .CountBits (10)
  ) u_planner (
      .clk_i,
      .rst_i,
      .start_i,
      .address_i,
      .beats_i     (queued_q),
      .is_final_i  (flush_i),
      .may_claim_i (!has_next_q && unanswered_q != '1),
      .claim_o     (claim),
      .claimed_o   (claimed),
      .ax_valid_o  (awvalid_o),
      .ax_ready_i  (awready_i),
      .ax_address_o(awaddr_o),
      .ax_length_o (awlen_o)
  );

  always_ff @(posedge clk_i) begin
    idle_o <= queued_q == claimed && unanswered_q == '0;

    if (rst_i || start_i) queued_q <= '0;
    else if (queued_i) queued_q <= queued_q + 10'd1;

    // While has_next_q is set, awlen_o holds the next burst's length.
    if (!sending_q || sent) begin
      beats_left_q <= !sending_q || wlast_o ? awlen_o[4:0] : beats_left_q - 5'd1;
      wlast_o      <= !sending_q || wlast_o ? awlen_o[4:0] == '0 : beats_left_q == 5'd1;
    end

    if (rst_i) begin
      has_next_q   <= 1'b0;
      sending_q    <= 1'b0;
      unanswered_q <= '0;
      failed_o     <= 1'b0;
    end else begin
      if (!sending_q || (sent && wlast_o)) begin
        sending_q  <= has_next_q;
        has_next_q <= 1'b0;
      end
      if (claim) has_next_q <= 1'b1;
      if (claim != bvalid_i) unanswered_q <= unanswered_q + {{3{bvalid_i}}, 1'b1};
      failed_o <= bvalid_i && bresp_i != '0;
    end
  end

endmodule
