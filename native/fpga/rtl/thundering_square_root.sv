// floor(sqrt(value * 2^26)), by the non-restoring method at one bit a stage.
module thundering_square_root (
    input  logic        clk_i,
    input  logic [26:0] value_i,
    output logic [26:0] root_o    // SquareRootCycles later.
);

  localparam int Stages = thundering_float_pkg::SquareRootCycles;

  for (genvar i = 0; i <= Stages; i++) begin : g_stage
    // verilator lint_off UNUSEDSIGNAL
    logic [28:0] remainder;  // Signed. The last stage needs only its sign.
    logic [27:0] rest;  // The radicand's bits that are still to come, two a stage.
    logic [26:0] root;
    // verilator lint_on UNUSEDSIGNAL

    if (i == 0) begin : g_input
      assign remainder = '0;
      assign rest = 28'(value_i);
      assign root = '0;
    end else begin : g_bit
      logic [25:0] earlier_q;
      logic subtracts;

      assign subtracts = !g_stage[i-1].remainder[28];

      // Subtracts 4 * root + 1, or adds 4 * root + 3.
      always_ff @(posedge clk_i) begin
        remainder <= {g_stage[i-1].remainder[26:0], g_stage[i-1].rest[27:26]} +
            {g_stage[i-1].root ^ {27{subtracts}}, 2'b11};
        rest <= g_stage[i-1].rest << 2;
        earlier_q <= g_stage[i-1].root[25:0];
      end
      assign root = {earlier_q, !remainder[28]};
    end
  end

  assign root_o = g_stage[Stages].root;

endmodule
