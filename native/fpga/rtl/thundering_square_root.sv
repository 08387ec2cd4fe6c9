// floor(sqrt(value * 2^26)), by the non-restoring method at one bit a stage.
module thundering_square_root (
    input  logic        clk_i,
    input  logic [26:0] value_i,
    output logic [26:0] root_o    // SquareRootCycles later.
);

  localparam int Stages = thundering_float_pkg::SquareRootCycles;

  for (genvar i = 0; i < Stages; i++) begin : g_stage
    // verilator lint_off UNUSEDSIGNAL
    logic [i+2:0] remainder_q;  // Signed. The last stage needs only its sign.
    // verilator lint_on UNUSEDSIGNAL
    logic [i:0] root;

    if (i == 0) begin : g_first
      always_ff @(posedge clk_i) remainder_q <= 3'(value_i[26]) - 3'd1;
      assign root = !remainder_q[2];
    end else begin : g_next
      logic [i-1:0] earlier_q;
      logic [1:0] pair;  // The radicand's next two bits.
      logic subtracts;

      if (2 * i <= 26) begin : g_value
        thundering_delay #(
            .Width (2),
            .Cycles(i)
        ) u_pair (
            .clk_i,
            .value_i(value_i[26-2*i+:2]),
            .value_o(pair)
        );
      end else begin : g_zeros
        assign pair = '0;
      end

      assign subtracts = !g_stage[i-1].remainder_q[i+1];

      // Subtracts 4 * root + 1, or adds 4 * root + 3.
      always_ff @(posedge clk_i) begin
        remainder_q <= {g_stage[i-1].remainder_q[i:0], pair} +
            {subtracts, g_stage[i-1].root ^ {i{subtracts}}, 2'b11};
        earlier_q <= g_stage[i-1].root;
      end
      assign root = {earlier_q, !remainder_q[i+2]};
    end
  end

  assign root_o = g_stage[Stages-1].root;

endmodule
