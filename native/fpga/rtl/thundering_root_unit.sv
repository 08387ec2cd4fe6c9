// The paper's root state generation unit: one root a cycle, from a multiply-add of six cycles.
//
// The pipeline is a ring of six registers, so it holds six states, each on the advance-6
// recurrence x[n+6] = Multiplier * x[n] + increment. Once x[-6] to x[-1] have been loaded in that
// order, root_o is x[0], and each step moves it on by one. A load or a step takes effect a cycle
// late.
module thundering_root_unit #(
    parameter logic [63:0] Multiplier = thundering_pkg::Advance6Multiplier
) (
    input  logic        clk_i,
    input  logic [63:0] increment_i,
    input  logic        load_i,
    input  logic [63:0] seed_i,       // The cycle after load_i.
    input  logic        step_i,
    output logic [63:0] root_o
);

  logic advance, advance_q, load_q;
  logic [63:0] operand_q;

  assign advance = load_i || step_i;

  always_ff @(posedge clk_i) begin
    load_q    <= load_i;
    advance_q <= advance;
    if (advance_q) operand_q <= load_q ? seed_i : root_o;
  end

  thundering_multiply_add u_multiply_add (
      .clk_i,
      .advance_i   (advance),
      .operand_i   (operand_q),
      .multiplier_i(Multiplier),
      .addend_i    (increment_i),
      .result_o    (root_o)
  );

endmodule
