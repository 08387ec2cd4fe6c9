// The generator as an IP block with AXI4-Stream on both sides: groups in (see
// thundering_group_sequencer), and one row a cycle out, with stream j in bits 32j and up.
//
// Aligning costs memory that grows with the square of Lanes. For hundreds of streams, use
// thundering_generator and take each word as it comes. (The kernel's stream modes do not use this.)
module thundering_stream_generator #(
    parameter int Lanes = 16
) (
    input logic aclk,
    input logic aresetn,

    input  logic        s_axis_tvalid,
    output logic        s_axis_tready,
    input  logic [31:0] s_axis_tdata,

    output logic                m_axis_tvalid,
    input  logic                m_axis_tready,
    output logic [32*Lanes-1:0] m_axis_tdata
);

  logic has_room, step;
  logic [Lanes-1:0] valid;
  logic [32*Lanes-1:0] words;

  // verilator lint_off PINCONNECTEMPTY
  thundering_generator #(
      .Units(Lanes)
  ) u_generator (
      .clk_i           (aclk),
      .rst_i           (!aresetn),
      .abandon_i       (1'b0),
      .group_valid_i   (s_axis_tvalid),
      .group_ready_o   (s_axis_tready),
      .group_data_i    (s_axis_tdata),
      .between_groups_o(),
      .announce_o      (),
      .streams_o       (),
      .steps_o         (),
      .may_step_i      (has_room),
      .step_o          (step),
      .valid_o         (valid),
      .words_o         (words)
  );

  thundering_row_aligner #(
      .Lanes(Lanes),
      .Depth(2 ** $clog2(Lanes + 13))
  ) u_aligner (
      .clk_i      (aclk),
      .rst_i      (!aresetn),
      .has_room_o (has_room),
      .reserve_i  (step),
      .valid_i    (valid),
      .words_i    (words),
      .completed_o(),
      .row_valid_o(m_axis_tvalid),
      .row_ready_i(m_axis_tready),
      .row_o      (m_axis_tdata)
  );
  // verilator lint_on PINCONNECTEMPTY

endmodule
