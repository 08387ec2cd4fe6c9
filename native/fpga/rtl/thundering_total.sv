// An accumulator too wide for one carry chain. The carries between its 32-bit limbs are registered,
// so total_o is exact only once addend_i has been zero for Limbs cycles.
module thundering_total #(
    parameter int Limbs = 4
) (
    input  logic                clk_i,
    input  logic                enable_i,  // Low clears it.
    input  logic [32*Limbs-1:0] addend_i,
    output logic [32*Limbs-1:0] total_o
);

  logic [Limbs-1:0] carries_q, carries;

  assign carries = carries_q << 1;

  always_ff @(posedge clk_i) begin
    for (int i = 0; i < Limbs; i++) begin
      {carries_q[i], total_o[32*i+:32]} <=
          enable_i ? 33'(total_o[32*i+:32]) + 33'(addend_i[32*i+:32]) + 33'(carries[i]) : '0;
    end
  end

endmodule
