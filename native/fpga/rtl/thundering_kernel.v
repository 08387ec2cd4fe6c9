// The Vitis kernel. contract/kernel_contract.h says how to drive it.
// This file is plain Verilog, which is what Vivado's IP packager wants of a top module.
module thundering_kernel #(
    parameter integer PiUnits = 0,  // 0 leaves the mode out.
    parameter integer OptionUnits = 0,
    parameter integer Stream = 0  // 1 builds the two stream modes.
) (
    input  wire ap_clk,
    input  wire ap_rst_n,
    // verilator lint_off SYMRSVDWORD
    output wire interrupt,
    // verilator lint_on SYMRSVDWORD

    input  wire        s_axi_control_awvalid,
    output wire        s_axi_control_awready,
    input  wire [11:0] s_axi_control_awaddr,
    input  wire        s_axi_control_wvalid,
    output wire        s_axi_control_wready,
    input  wire [31:0] s_axi_control_wdata,
    input  wire [ 3:0] s_axi_control_wstrb,
    output wire        s_axi_control_bvalid,
    input  wire        s_axi_control_bready,
    output wire [ 1:0] s_axi_control_bresp,
    input  wire        s_axi_control_arvalid,
    output wire        s_axi_control_arready,
    input  wire [11:0] s_axi_control_araddr,
    output wire        s_axi_control_rvalid,
    input  wire        s_axi_control_rready,
    output wire [31:0] s_axi_control_rdata,
    output wire [ 1:0] s_axi_control_rresp,

    output wire         m_axi_gmem_awvalid,
    input  wire         m_axi_gmem_awready,
    output wire [ 63:0] m_axi_gmem_awaddr,
    output wire [  7:0] m_axi_gmem_awlen,
    output wire [  2:0] m_axi_gmem_awsize,
    output wire [  1:0] m_axi_gmem_awburst,
    output wire [  3:0] m_axi_gmem_awcache,
    output wire         m_axi_gmem_wvalid,
    input  wire         m_axi_gmem_wready,
    output wire [511:0] m_axi_gmem_wdata,
    output wire [ 63:0] m_axi_gmem_wstrb,
    output wire         m_axi_gmem_wlast,
    input  wire         m_axi_gmem_bvalid,
    output wire         m_axi_gmem_bready,
    input  wire [  1:0] m_axi_gmem_bresp,
    output wire         m_axi_gmem_arvalid,
    input  wire         m_axi_gmem_arready,
    output wire [ 63:0] m_axi_gmem_araddr,
    output wire [  7:0] m_axi_gmem_arlen,
    output wire [  2:0] m_axi_gmem_arsize,
    output wire [  1:0] m_axi_gmem_arburst,
    output wire [  3:0] m_axi_gmem_arcache,
    input  wire         m_axi_gmem_rvalid,
    output wire         m_axi_gmem_rready,
    input  wire [511:0] m_axi_gmem_rdata,
    input  wire [  1:0] m_axi_gmem_rresp,
    // verilator lint_off UNUSEDSIGNAL
    input  wire         m_axi_gmem_rlast     // The reader counts beats instead.
    // verilator lint_on UNUSEDSIGNAL
);

  localparam [1:0] Okay = 2'b00;
  localparam [1:0] Incrementing = 2'b01;
  localparam [2:0] SixtyFourBytes = 3'd6;
  localparam [3:0] BufferableModifiable = 4'b0011;  // Lets the interconnect repack bursts.

  assign s_axi_control_bresp = Okay;
  assign s_axi_control_rresp = Okay;
  assign m_axi_gmem_awsize = SixtyFourBytes;
  assign m_axi_gmem_arsize = SixtyFourBytes;
  assign m_axi_gmem_awburst = Incrementing;
  assign m_axi_gmem_arburst = Incrementing;
  assign m_axi_gmem_awcache = BufferableModifiable;
  assign m_axi_gmem_arcache = BufferableModifiable;
  assign m_axi_gmem_wstrb = {64{1'b1}};
  assign m_axi_gmem_bready = 1'b1;
  assign m_axi_gmem_rready = 1'b1;

  // The reset is registered where it arrives, and again for each part, so it acts two cycles late.
  reg rst_q;
  wire registers_rst, buses_rst, engine_rst;

  always @(posedge ap_clk) rst_q <= !ap_rst_n;

  thundering_relay u_registers_rst (
      .clk_i  (ap_clk),
      .value_i(rst_q),
      .value_o(registers_rst)
  );

  thundering_relay u_buses_rst (
      .clk_i  (ap_clk),
      .value_i(rst_q),
      .value_o(buses_rst)
  );

  thundering_relay u_engine_rst (
      .clk_i  (ap_clk),
      .value_i(rst_q),
      .value_o(engine_rst)
  );

  wire start, done;
  wire [15:0] tag;
  wire [31:0] mode, input_words, output_rows, word;
  wire [63:0] input_address, output_address, status_address;
  wire read_start, read_idle, read_failed, word_valid, word_ready;
  wire write_start, write_queued, write_flush, write_idle, write_failed, beat_valid, beat_ready;
  wire [63:6] write_address;

  thundering_control_registers u_registers (
      .clk_i           (ap_clk),
      .rst_i           (registers_rst),
      .awvalid_i       (s_axi_control_awvalid),
      .awready_o       (s_axi_control_awready),
      .awaddr_i        (s_axi_control_awaddr),
      .wvalid_i        (s_axi_control_wvalid),
      .wready_o        (s_axi_control_wready),
      .wdata_i         (s_axi_control_wdata),
      .wstrb_i         (s_axi_control_wstrb),
      .bvalid_o        (s_axi_control_bvalid),
      .bready_i        (s_axi_control_bready),
      .arvalid_i       (s_axi_control_arvalid),
      .arready_o       (s_axi_control_arready),
      .araddr_i        (s_axi_control_araddr),
      .rvalid_o        (s_axi_control_rvalid),
      .rready_i        (s_axi_control_rready),
      .rdata_o         (s_axi_control_rdata),
      .interrupt_o     (interrupt),
      .start_o         (start),
      .done_i          (done),
      .mode_o          (mode),
      .tag_o           (tag),
      .input_words_o   (input_words),
      .output_rows_o   (output_rows),
      .input_address_o (input_address),
      .output_address_o(output_address),
      .status_address_o(status_address)
  );

  thundering_axi_reader u_reader (
      .clk_i       (ap_clk),
      .rst_i       (buses_rst),
      .start_i     (read_start),
      .address_i   (input_address[63:6]),
      .words_i     (input_words),
      .idle_o      (read_idle),
      .failed_o    (read_failed),
      .word_valid_o(word_valid),
      .word_ready_i(word_ready),
      .word_o      (word),
      .arvalid_o   (m_axi_gmem_arvalid),
      .arready_i   (m_axi_gmem_arready),
      .araddr_o    (m_axi_gmem_araddr),
      .arlen_o     (m_axi_gmem_arlen),
      .rvalid_i    (m_axi_gmem_rvalid),
      .rdata_i     (m_axi_gmem_rdata),
      .rresp_i     (m_axi_gmem_rresp)
  );

  thundering_engine #(
      .PiUnits    (PiUnits),
      .OptionUnits(OptionUnits),
      .Stream     (Stream)
  ) u_engine (
      .clk_i               (ap_clk),
      .rst_i               (engine_rst),
      .start_i             (start),
      .done_o              (done),
      .mode_i              (mode),
      .tag_i               (tag),
      .output_rows_i       (output_rows),
      .input_misalignment_i(input_address[5:0]),
      .output_address_i    (output_address),
      .status_address_i    (status_address),
      .read_start_o        (read_start),
      .read_idle_i         (read_idle),
      .read_failed_i       (read_failed),
      .word_valid_i        (word_valid),
      .word_ready_o        (word_ready),
      .word_i              (word),
      .write_start_o       (write_start),
      .write_address_o     (write_address),
      .write_queued_o      (write_queued),
      .write_flush_o       (write_flush),
      .write_idle_i        (write_idle),
      .write_failed_i      (write_failed),
      .beat_valid_o        (beat_valid),
      .beat_ready_i        (beat_ready),
      .beat_o              (m_axi_gmem_wdata)
  );

  thundering_axi_writer u_writer (
      .clk_i       (ap_clk),
      .rst_i       (buses_rst),
      .start_i     (write_start),
      .address_i   (write_address),
      .queued_i    (write_queued),
      .flush_i     (write_flush),
      .idle_o      (write_idle),
      .failed_o    (write_failed),
      .beat_valid_i(beat_valid),
      .beat_ready_o(beat_ready),
      .awvalid_o   (m_axi_gmem_awvalid),
      .awready_i   (m_axi_gmem_awready),
      .awaddr_o    (m_axi_gmem_awaddr),
      .awlen_o     (m_axi_gmem_awlen),
      .wvalid_o    (m_axi_gmem_wvalid),
      .wready_i    (m_axi_gmem_wready),
      .wlast_o     (m_axi_gmem_wlast),
      .bvalid_i    (m_axi_gmem_bvalid),
      .bresp_i     (m_axi_gmem_bresp)
  );

endmodule
