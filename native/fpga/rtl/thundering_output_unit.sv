// A sequence output unit: one stream, one word a cycle, and one link of the daisy chain.
//
// A word appears five cycles after its TokenStep. The decorrelator steps late in that time, so a
// TokenLoad must not follow within four cycles; a group's header keeps them further apart.
module thundering_output_unit (
    input logic        clk_i,
    input logic        rst_i,
    input logic [63:0] offset_i,  // A constant, but a port so that all units share one module.

    input  thundering_pkg::token_e        token_i,
    input  logic                   [63:0] payload_i,
    output thundering_pkg::token_e        token_o,
    output logic                   [63:0] payload_o,

    output logic        valid_o,
    output logic [31:0] word_o
);

  logic [2:0] quarters_q;  // How many of the decorrelator's four words are loaded.
  logic [4:0] valid_q;
  logic [63:27] leaf_q;
  logic [31:0] permuted, decorrelation;
  logic has_stream, load;

  assign has_stream = quarters_q[2];
  assign load = token_i == thundering_pkg::TokenLoad && !has_stream;
  assign valid_o = valid_q[4];

  always_ff @(posedge clk_i) begin
    if (rst_i || load) token_o <= thundering_pkg::TokenNone;
    else token_o <= token_i;

    if (token_i == thundering_pkg::TokenClear) quarters_q <= '0;
    else if (load) quarters_q <= quarters_q + 3'd1;

    if (rst_i) valid_q <= '0;
    else valid_q <= {valid_q[3:0], token_i == thundering_pkg::TokenStep && has_stream};

    payload_o <= payload_i;
    leaf_q    <= 37'((payload_i + offset_i) >> 27);
    word_o    <= permuted ^ decorrelation;
  end

  thundering_permutation u_permutation (
      .clk_i,
      .leaf_i    (leaf_q),
      .permuted_o(permuted)
  );

  thundering_decorrelator u_decorrelator (
      .clk_i,
      .load_i   (load),
      .quarter_i(payload_i[31:0]),
      .step_i   (valid_q[2]),
      .w_o      (decorrelation)
  );

endmodule
