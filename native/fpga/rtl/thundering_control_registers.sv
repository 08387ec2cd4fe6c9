// The AXI4-Lite registers of a Vitis kernel with the ap_ctrl_hs protocol.
//
//   0x00  bit 0 start (clears when the run ends), 1 done and 3 ready (clear on read), 2 idle
//   0x04  bit 0 global interrupt enable
//   0x08  interrupt enable: bit 0 done, 1 ready
//   0x0C  interrupt status, the same bits (toggle on write)
//   0x10  mode          0x14  tag            0x18  input_words    0x1C  output_rows
//   0x20  input_buffer  0x28  output_buffer  0x30  status_buffer
//
// Arguments ignore writes during a run. Other addresses read as zero. Every access is answered.
module thundering_control_registers (
    input logic clk_i,
    input logic rst_i,

    // verilator lint_off UNUSEDSIGNAL
    input  logic [11:0] awaddr_i,   // The low two bits only pick bytes, as the strobes do.
    input  logic [11:0] araddr_i,
    // verilator lint_on UNUSEDSIGNAL
    input  logic        awvalid_i,
    output logic        awready_o,
    input  logic        wvalid_i,
    output logic        wready_o,
    input  logic [31:0] wdata_i,
    input  logic [ 3:0] wstrb_i,
    output logic        bvalid_o,
    input  logic        bready_i,
    input  logic        arvalid_i,
    output logic        arready_o,
    output logic        rvalid_o,
    input  logic        rready_i,
    output logic [31:0] rdata_o,

    output logic interrupt_o,
    output logic start_o,      // Stays high until done_i.
    input  logic done_i,

    output logic [31:0] mode_o,
    output logic [15:0] tag_o,
    output logic [31:0] input_words_o,
    output logic [31:0] output_rows_o,
    output logic [63:0] input_address_o,
    output logic [63:0] output_address_o,
    output logic [63:0] status_address_o
);

  // Register indices, in 32-bit words.
  localparam int Control = 0;
  localparam int GlobalEnable = 1;
  localparam int InterruptEnable = 2;
  localparam int InterruptStatus = 3;
  localparam int FirstArgument = 4;
  localparam int ArgumentWords = 10;
  localparam int Words = FirstArgument + ArgumentWords;

  function automatic logic [Words-1:0] one_hot(input logic [9:0] index);
    for (int i = 0; i < Words; i++) one_hot[i] = index == 10'(i);
  endfunction

  logic [32*ArgumentWords-1:0] arguments_q;
  logic [32*Words-1:0] readable;
  logic [31:0] selected;
  logic [Words-1:0] writes_q, reads_q;  // An address is decoded the cycle before it is used.
  logic [1:0] enabled_q, raised_q, toggled;
  logic done_q, global_enable_q, write, write_flags, read_q;

  assign mode_o = arguments_q[0+:32];
  assign tag_o = arguments_q[32+:16];
  assign input_words_o = arguments_q[64+:32];
  assign output_rows_o = arguments_q[96+:32];
  assign input_address_o = arguments_q[128+:64];
  assign output_address_o = arguments_q[192+:64];
  assign status_address_o = arguments_q[256+:64];

  assign awready_o = !wready_o && !bvalid_o;
  assign arready_o = !read_q && !rvalid_o;
  assign write = wvalid_i && wready_o;
  assign write_flags = write && wstrb_i[0];
  assign toggled = write_flags && writes_q[InterruptStatus] ? wdata_i[1:0] : '0;

  assign readable = {
    arguments_q,
    32'(raised_q),
    32'(enabled_q),
    32'(global_enable_q),
    32'({done_q, !start_o, done_q, start_o})
  };

  always_comb begin
    selected = '0;
    for (int i = 0; i < Words; i++) selected = selected | (readable[32*i+:32] & {32{reads_q[i]}});
  end

  always_ff @(posedge clk_i) begin
    if (awready_o) writes_q <= one_hot(awaddr_i[11:2]);
    reads_q <= one_hot(araddr_i[11:2]);
    if (read_q) rdata_o <= selected;

    if (rst_i) begin
      wready_o <= 1'b0;
      bvalid_o <= 1'b0;
      read_q   <= 1'b0;
      rvalid_o <= 1'b0;
    end else begin
      wready_o <= wready_o ? !wvalid_i : awvalid_i && awready_o;
      bvalid_o <= bvalid_o ? !bready_i : write;
      read_q   <= arvalid_i && arready_o;
      rvalid_o <= rvalid_o ? !rready_i : read_q;
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      start_o         <= 1'b0;
      done_q          <= 1'b0;
      global_enable_q <= 1'b0;
      enabled_q       <= '0;
      raised_q        <= '0;
      interrupt_o     <= 1'b0;
    end else begin
      if (done_i) start_o <= 1'b0;
      else if (write_flags && writes_q[Control] && wdata_i[0]) start_o <= 1'b1;

      if (done_i) done_q <= 1'b1;
      else if (read_q && reads_q[Control]) done_q <= 1'b0;

      if (write_flags && writes_q[GlobalEnable]) global_enable_q <= wdata_i[0];
      if (write_flags && writes_q[InterruptEnable]) enabled_q <= wdata_i[1:0];
      raised_q    <= (raised_q ^ toggled) | (done_i ? enabled_q : '0);
      interrupt_o <= global_enable_q && raised_q != '0;
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      arguments_q <= '0;
    end else if (write && !start_o) begin
      for (int i = 0; i < 4 * ArgumentWords; i++) begin
        if (writes_q[FirstArgument+i/4] && wstrb_i[i%4]) arguments_q[8*i+:8] <= wdata_i[8*(i%4)+:8];
      end
    end
  end

endmodule
