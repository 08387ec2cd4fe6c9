// One lane of the normal array, and one link of its daisy chain. The lane's word waits in a ring
// buffer, so that its central value is ready in the same cycle as the slower tail unit's value.
module thundering_normal_unit (
    input logic clk_i,

    input logic [31:0] word_i,
    input logic [ 7:0] write_index_i,

    // The chain. Each output is its input a cycle later.
    input  logic [ 7:0] read_index_i,  // CentreCycles + 1 before the pass's other signals.
    output logic [ 7:0] read_index_o,
    input  logic        is_first_i,    // This is the row's first pass.
    output logic        is_first_o,
    input  logic [15:0] picks_i,       // Bit 0: tail_i is this lane's. Each link shifts them down.
    output logic [15:0] picks_o,
    input  logic [31:0] tail_i,
    output logic [31:0] tail_o,
    input  logic [31:0] mean_i,
    output logic [31:0] mean_o,
    input  logic [30:0] sd_i,
    output logic [30:0] sd_o,

    output logic [31:0] value_o  // ScalerCycles + 1 after a row's last pass.
);

  logic [31:0] ring[256];
  logic [31:0] word_q, central, normal_q;

  always_ff @(posedge clk_i) begin
    ring[write_index_i] <= word_i;
    word_q <= ring[read_index_i];

    // Later passes must keep a tail value that an earlier one brought.
    if (picks_i[0]) normal_q <= tail_i;
    else if (is_first_i) normal_q <= central;

    read_index_o <= read_index_i;
    is_first_o <= is_first_i;
    picks_o <= picks_i >> 1;
    tail_o <= tail_i;
    mean_o <= mean_i;
    sd_o <= sd_i;
  end

  thundering_normal_centre u_centre (
      .clk_i,
      .word_i  (word_q),
      .normal_o(central)
  );

  thundering_scaler u_scaler (
      .clk_i,
      .normal_i(normal_q),
      .mean_i  (mean_o),
      .sd_i    (sd_o),
      .value_o
  );

endmodule
