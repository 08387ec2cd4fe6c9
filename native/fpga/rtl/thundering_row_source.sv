// The multiplexer before the row aligner: the first units' words, or the status. The status is sent
// as one more row, skewed like the others, so that no select signal fans out to 512 bits.
module thundering_row_source #(
    parameter int Lanes = 16
) (
    input logic clk_i,
    input logic rst_i,

    input logic                enable_i,
    input logic [   Lanes-1:0] valid_i,
    input logic [32*Lanes-1:0] words_i,

    input logic                report_i,
    input logic [32*Lanes-1:0] status_i,  // Must be stable for Lanes cycles after report_i.

    output logic [   Lanes-1:0] valid_o,
    output logic [32*Lanes-1:0] words_o
);

  logic [Lanes-1:0] report_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      report_q <= '0;
      valid_o  <= '0;
    end else begin
      report_q <= (report_q << 1) | Lanes'(report_i);
      valid_o  <= report_q | (enable_i ? valid_i : '0);
    end

    for (int j = 0; j < Lanes; j++) begin
      words_o[32*j+:32] <= report_q[j] ? status_i[32*j+:32] : words_i[32*j+:32];
    end
  end

endmodule
