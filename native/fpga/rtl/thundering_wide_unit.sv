// One lane of the wide generator, and one link of its daisy chain. Lane j gets the root of a row's
// first position, jumps j steps on, and makes the word of that position.
module thundering_wide_unit (
    input logic        clk_i,
    input logic [63:0] multiplier_i,  // The jump. These are constants, but ports so that all
    input logic [63:0] increment_i,   // units share one module.

    // The chain. Each output follows its input by a cycle.
    input  logic [ 63:0] offset_i,
    output logic [ 63:0] offset_o,
    input  logic [ 63:0] root_i,
    output logic [ 63:0] root_o,
    input  logic [127:0] decorrelator_i,  // Eight cycles after root_i.
    output logic [127:0] decorrelator_o,  // One step on.

    output logic [31:0] word_o  // Ten cycles after root_i.
);

  logic [63:0] addend_q;
  // verilator lint_off UNUSEDSIGNAL
  logic [63:0] leaf;  // Its lower bits do not affect the word.
  // verilator lint_on UNUSEDSIGNAL
  logic [31:0] permuted, t, w;

  // One step of xorshift128, whose state is {w, z, y, x}.
  assign t = decorrelator_i[31:0] ^ (decorrelator_i[31:0] << 11);
  assign w = decorrelator_i[127:96];

  always_ff @(posedge clk_i) begin
    offset_o       <= offset_i;
    root_o         <= root_i;
    decorrelator_o <= {w ^ (w >> 19) ^ t ^ (t >> 8), decorrelator_i[127:32]};
    addend_q       <= increment_i + offset_o;
    word_o         <= permuted ^ decorrelator_o[127:96];
  end

  thundering_multiply_add u_leaf (
      .clk_i,
      .advance_i(1'b1),
      .operand_i(root_o),
      .multiplier_i,
      .addend_i (addend_q),
      .result_o (leaf)
  );

  thundering_permutation u_permutation (
      .clk_i,
      .leaf_i    (leaf[63:27]),
      .permuted_o(permuted)
  );

endmodule
