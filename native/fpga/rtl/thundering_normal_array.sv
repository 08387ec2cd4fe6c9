// Turns rows of 16 words into the core's float32 normals, times sd, plus mean, in the same order.
//
// Each lane computes the centre of the inverse CDF, and all share one unit for its tails. A row
// makes one "pass" through the array for each tail word, or one if it has none, so nothing needs
// reordering. Input and output are both skewed: lane j is j cycles behind lane 0.
module thundering_normal_array (
    input logic clk_i,
    input logic rst_i,  // For eight cycles or more.

    input logic [31:0] mean_i,  // Both must be stable while a row is in flight.
    input logic [30:0] sd_i,

    output logic has_room_o,
    input  logic reserve_i,   // Takes a credit for one row. Only while has_room_o.
    output logic is_busy_o,   // A reserved row is still in flight. It lags by three cycles.

    input logic         valid_i,  // With lane 0's word.
    input logic [511:0] words_i,

    output logic [ 15:0] valid_o,
    output logic [511:0] values_o
);

  localparam int Lanes = thundering_kernel_pkg::Lanes;

  // Cycles after a pass leaves the picker: to lane 0's tail value, its ring read, and its output.
  localparam int TailAt = 1 + thundering_float_pkg::TailCycles;
  localparam int ReadAt = TailAt - thundering_float_pkg::CentreCycles - 1;
  localparam int ValueAt = TailAt + 1 + thundering_float_pkg::ScalerCycles;

  logic [32*Lanes-1:0] row;
  logic [Lanes-1:0] pick;
  logic [31:0] picked;
  logic [ValueAt+Lanes-1:1] valid_q;
  logic [8:0] under_way_q;  // The picker's queue and the pipeline hold fewer than 512 rows.
  logic [7:0] write_index_q, read_index_q;
  logic is_first, is_last, reserved_q, picker_rst;

  thundering_relay u_picker_rst (
      .clk_i,
      .value_i(rst_i),
      .value_o(picker_rst)
  );

  thundering_tail_picker u_picker (
      .clk_i,
      .rst_i     (picker_rst),
      .has_room_o,
      .reserve_i,
      .valid_i,
      .words_i,
      .row_o     (row),
      .is_first_o(is_first),
      .is_last_o (is_last),
      .pick_o    (pick),
      .picked_o  (picked)
  );

  assign valid_o = valid_q[ValueAt+:Lanes];

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      valid_q       <= '0;
      under_way_q   <= '0;
      write_index_q <= '0;
    end else begin
      valid_q <= {valid_q[ValueAt+Lanes-2:1], is_last};
      if (reserved_q != valid_o[0]) under_way_q <= under_way_q + {{8{valid_o[0]}}, 1'b1};
      write_index_q <= write_index_q + 8'd1;
    end
    reserved_q   <= reserve_i;
    is_busy_o    <= under_way_q != '0;
    read_index_q <= write_index_q - 8'(ReadAt - 1);
  end

  for (genvar j = 0; j <= Lanes; j++) begin : g_link
    // verilator lint_off UNUSEDSIGNAL
    logic [7:0] read_index;  // Unused after the last unit.
    logic [Lanes-1:0] picks;
    logic [31:0] tail, mean;
    logic [30:0] sd;
    logic is_first_pass;
    // verilator lint_on UNUSEDSIGNAL
  end

  assign g_link[0].read_index = read_index_q;
  assign g_link[0].mean = mean_i;
  assign g_link[0].sd = sd_i;

  thundering_normal_tail u_tail (
      .clk_i,
      .word_i  (picked),
      .normal_o(g_link[0].tail)
  );

  thundering_delay #(
      .Width (Lanes + 1),
      .Cycles(TailAt)
  ) u_pass (
      .clk_i,
      .value_i({is_first, pick}),
      .value_o({g_link[0].is_first_pass, g_link[0].picks})
  );

  for (genvar j = 0; j < Lanes; j++) begin : g_unit
    thundering_normal_unit u_unit (
        .clk_i,
        .word_i       (row[32*j+:32]),
        .write_index_i(write_index_q),
        .read_index_i (g_link[j].read_index),
        .read_index_o (g_link[j+1].read_index),
        .is_first_i   (g_link[j].is_first_pass),
        .is_first_o   (g_link[j+1].is_first_pass),
        .picks_i      (g_link[j].picks),
        .picks_o      (g_link[j+1].picks),
        .tail_i       (g_link[j].tail),
        .tail_o       (g_link[j+1].tail),
        .mean_i       (g_link[j].mean),
        .mean_o       (g_link[j+1].mean),
        .sd_i         (g_link[j].sd),
        .sd_o         (g_link[j+1].sd),
        .value_o      (values_o[32*j+:32])
    );
  end

endmodule
