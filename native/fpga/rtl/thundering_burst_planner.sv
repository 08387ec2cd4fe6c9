// Drives an AXI4 address channel (AR or AW): splits consecutive 64-byte beats into bursts that end
// at multiples of BurstBeats. A "claim" issues one burst. For timing, each takes four cycles.
module thundering_burst_planner #(
    parameter int BurstBeats = 16,  // A power of two, up to the 64 that make 4 KiB.
    parameter int CountBits  = 8
) (
    input logic clk_i,
    input logic rst_i,

    input  logic                 start_i,      // Only while all beats are claimed.
    input  logic [         63:6] address_i,
    input  logic [CountBits-1:0] beats_i,      // Beats available since start_i. It may wrap.
    input  logic                 is_final_i,   // No more will come, so allow a short burst.
    input  logic                 may_claim_i,  // Sampled from the third cycle after a claim.
    output logic                 claim_o,      // ax_valid_o rises in the next cycle.
    output logic [CountBits-1:0] claimed_o,    // Beats in all bursts since start_i.

    output logic        ax_valid_o,
    input  logic        ax_ready_i,
    output logic [63:0] ax_address_o,
    output logic [ 7:0] ax_length_o
);

  localparam int Bits = $clog2(BurstBeats);

  typedef enum logic [1:0] {
    Measure,
    Compare,
    Decide,
    Claim
  } phase_e;

  logic [1:0] phase_q;
  logic [63:6] address_q;
  logic [CountBits-1:0] waiting_q;
  logic [Bits:0] to_boundary_q, burst_q;
  logic any_q, has_many_q, reaches_q, is_full;

  assign is_full = has_many_q || reaches_q;

  always_ff @(posedge clk_i) begin
    if (phase_q == Measure) waiting_q <= beats_i - claimed_o;
    to_boundary_q <= (Bits + 1)'(BurstBeats) - (Bits + 1)'(address_q[6+:Bits]);

    any_q         <= waiting_q != '0;
    has_many_q    <= waiting_q[CountBits-1:Bits] != '0;
    reaches_q     <= (Bits + 1)'(waiting_q[Bits-1:0]) >= to_boundary_q;

    burst_q       <= is_full ? to_boundary_q : waiting_q[Bits:0];

    if (claim_o) begin
      ax_address_o <= {address_q, 6'd0};
      ax_length_o  <= 8'(Bits'(burst_q - 1'b1));
    end
    if (start_i) address_q <= address_i;
    else if (claim_o) address_q <= address_q + 58'(burst_q);

    if (rst_i || start_i) begin
      phase_q   <= Measure;
      claim_o   <= 1'b0;
      claimed_o <= '0;
    end else begin
      phase_q <= phase_q + 2'd1;
      // Before the first start the address is X, and so is is_full. any_q masks it.
      claim_o <= phase_q == Decide && any_q && (is_full || is_final_i) && may_claim_i && !ax_valid_o;
      if (claim_o) claimed_o <= claimed_o + CountBits'(burst_q);
    end

    if (rst_i) ax_valid_o <= 1'b0;
    else ax_valid_o <= claim_o || (ax_valid_o && !ax_ready_i);
  end

endmodule
