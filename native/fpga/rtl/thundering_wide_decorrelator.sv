// A decorrelator that takes 16 steps in one cycle. xorshift128 is linear over GF(2), so those steps
// are one matrix, and each bit of the next state is the parity of some bits of this one.
module thundering_wide_decorrelator (
    input  logic         clk_i,
    input  logic         load_i,     // Shifts in x, y, z and w.
    input  logic [ 31:0] quarter_i,
    input  logic         step_i,
    output logic [127:0] state_o     // x is lowest.
);

  function automatic logic [127:0] after_a_row(input logic [127:0] state);
    after_a_row = state;
    for (int i = 0; i < thundering_kernel_pkg::Lanes; i++) begin
      after_a_row = thundering_pkg::xorshift128(after_a_row);
    end
  endfunction

  // The matrix's columns are summed in sixes, and those sums in sixes, as a LUT has six inputs.
  for (genvar i = 0; i < 128; i++) begin : g_bit
    localparam logic [127:0] Column = after_a_row(128'd1 << i);
    logic [127:0] of_6;
    // verilator lint_off UNUSEDSIGNAL
    logic [127:0] of_36;
    // verilator lint_on UNUSEDSIGNAL

    if (i % 6 == 0) begin : g_new_6
      assign of_6 = Column & {128{state_o[i]}};
    end else begin : g_same_6
      assign of_6 = g_bit[i-1].of_6 ^ (Column & {128{state_o[i]}});
    end

    if (i % 36 < 6) begin : g_new_36
      assign of_36 = of_6;
    end else begin : g_same_36
      assign of_36 = g_bit[i-i%6-1].of_36 ^ of_6;
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i) state_o <= {quarter_i, state_o[127:32]};
    else if (step_i) state_o <= g_bit[35].of_36 ^ g_bit[71].of_36 ^ g_bit[107].of_36 ^ g_bit[127].of_36;
  end

endmodule
