// A decorrelator that takes 16 steps in one cycle. xorshift128 is linear over GF(2), so those steps
// are one matrix, and each bit of the next state is the parity of some bits of this one.
module thundering_wide_decorrelator (
    input  logic         clk_i,
    input  logic         load_i,     // Shifts in x, y, z and w.
    input  logic [ 31:0] quarter_i,
    input  logic         step_i,
    output logic [127:0] state_o     // {w, z, y, x}
);

  // A row of that matrix. It traces the bit back through the transpose of each step.
  function automatic logic [127:0] taps_of(input int bit_index);
    logic [31:0] w, t;
    taps_of = 128'd1 << bit_index;
    for (int i = 0; i < thundering_kernel_pkg::Lanes; i++) begin
      w = taps_of[127:96];
      t = w ^ (w << 8);
      taps_of = {taps_of[95:64] ^ w ^ (w << 19), taps_of[63:0], t ^ (t >> 11)};
    end
  endfunction

  logic [127:0] stepped;

  for (genvar i = 0; i < 128; i++) begin : g_bit
    localparam logic [127:0] Taps = taps_of(i);

    assign stepped[i] = ^(state_o & Taps);
  end

  always_ff @(posedge clk_i) begin
    if (load_i) state_o <= {quarter_i, state_o[127:32]};
    else if (step_i) state_o <= stepped;
  end

endmodule
