// Replays a trace of record_traces.cpp into a kernel, in a four-state simulator. Registers and
// memories start as X. After the reset every handshake, and every payload that is valid, must equal
// the trace's, so an X on a bus fails. Prints "PASS" or "FAIL".
module replay;

  reg ap_clk = 0, ap_rst_n, resetting;
  reg s_axi_control_awvalid;
  reg [11:0] s_axi_control_awaddr;
  reg s_axi_control_wvalid;
  reg [31:0] s_axi_control_wdata;
  reg [3:0] s_axi_control_wstrb;
  reg s_axi_control_bready;
  reg s_axi_control_arvalid;
  reg [11:0] s_axi_control_araddr;
  reg s_axi_control_rready;
  reg m_axi_gmem_awready;
  reg m_axi_gmem_wready;
  reg m_axi_gmem_bvalid;
  reg [1:0] m_axi_gmem_bresp;
  reg m_axi_gmem_arready;
  reg m_axi_gmem_rvalid;
  reg [511:0] m_axi_gmem_rdata;
  reg [1:0] m_axi_gmem_rresp;

  wire interrupt;
  wire s_axi_control_awready;
  wire s_axi_control_wready;
  wire s_axi_control_bvalid;
  wire s_axi_control_arready;
  wire s_axi_control_rvalid;
  wire [31:0] s_axi_control_rdata;
  wire m_axi_gmem_awvalid;
  wire [63:0] m_axi_gmem_awaddr;
  wire [7:0] m_axi_gmem_awlen;
  wire m_axi_gmem_wvalid;
  wire [511:0] m_axi_gmem_wdata;
  wire m_axi_gmem_wlast;
  wire m_axi_gmem_arvalid;
  wire [63:0] m_axi_gmem_araddr;
  wire [7:0] m_axi_gmem_arlen;

  thundering_kernel u_kernel (
      .ap_clk,
      .ap_rst_n,
      .s_axi_control_awvalid,
      .s_axi_control_awaddr,
      .s_axi_control_wvalid,
      .s_axi_control_wdata,
      .s_axi_control_wstrb,
      .s_axi_control_bready,
      .s_axi_control_arvalid,
      .s_axi_control_araddr,
      .s_axi_control_rready,
      .m_axi_gmem_awready,
      .m_axi_gmem_wready,
      .m_axi_gmem_bvalid,
      .m_axi_gmem_bresp,
      .m_axi_gmem_arready,
      .m_axi_gmem_rvalid,
      .m_axi_gmem_rdata,
      .m_axi_gmem_rresp,
      .interrupt,
      .s_axi_control_awready,
      .s_axi_control_wready,
      .s_axi_control_bvalid,
      .s_axi_control_arready,
      .s_axi_control_rvalid,
      .s_axi_control_rdata,
      .m_axi_gmem_awvalid,
      .m_axi_gmem_awaddr,
      .m_axi_gmem_awlen,
      .m_axi_gmem_wvalid,
      .m_axi_gmem_wdata,
      .m_axi_gmem_wlast,
      .m_axi_gmem_arvalid,
      .m_axi_gmem_araddr,
      .m_axi_gmem_arlen,
      .m_axi_gmem_rlast(1'bx)  // The reader counts beats instead.
  );

  reg [8*1024-1:0] path, names;
  reg [511:0] expected;
  integer trace, cycle;

  `define READ(value) \
    if ($fscanf(trace, "%h", value) != 1) begin \
      $display("FAIL: the trace ends inside cycle %0d", cycle); \
      $finish; \
    end

  `define CHECK(pin, matters) \
    `READ(expected) \
    if (!resetting && (matters) && pin !== expected) begin \
      $display("FAIL: in cycle %0d, %s is %0h, not %0h", cycle, `"pin`", pin, expected); \
      $finish; \
    end

  initial begin
    if ($value$plusargs("trace=%s", path)) trace = $fopen(path, "r");
    cycle = $fgets(names, trace);
    for (cycle = 0; $fscanf(trace, "%h", resetting) == 1; cycle = cycle + 1) begin
      `READ(ap_rst_n)
      `READ(s_axi_control_awvalid)
      `READ(s_axi_control_awaddr)
      `READ(s_axi_control_wvalid)
      `READ(s_axi_control_wdata)
      `READ(s_axi_control_wstrb)
      `READ(s_axi_control_bready)
      `READ(s_axi_control_arvalid)
      `READ(s_axi_control_araddr)
      `READ(s_axi_control_rready)
      `READ(m_axi_gmem_awready)
      `READ(m_axi_gmem_wready)
      `READ(m_axi_gmem_bvalid)
      `READ(m_axi_gmem_bresp)
      `READ(m_axi_gmem_arready)
      `READ(m_axi_gmem_rvalid)
      `READ(m_axi_gmem_rdata)
      `READ(m_axi_gmem_rresp)
      #1;
      `CHECK(interrupt, 1)
      `CHECK(s_axi_control_awready, 1)
      `CHECK(s_axi_control_wready, 1)
      `CHECK(s_axi_control_bvalid, 1)
      `CHECK(s_axi_control_arready, 1)
      `CHECK(s_axi_control_rvalid, 1)
      `CHECK(s_axi_control_rdata, s_axi_control_rvalid)
      `CHECK(m_axi_gmem_awvalid, 1)
      `CHECK(m_axi_gmem_awaddr, m_axi_gmem_awvalid)
      `CHECK(m_axi_gmem_awlen, m_axi_gmem_awvalid)
      `CHECK(m_axi_gmem_wvalid, 1)
      `CHECK(m_axi_gmem_wdata, m_axi_gmem_wvalid)
      `CHECK(m_axi_gmem_wlast, m_axi_gmem_wvalid)
      `CHECK(m_axi_gmem_arvalid, 1)
      `CHECK(m_axi_gmem_araddr, m_axi_gmem_arvalid)
      `CHECK(m_axi_gmem_arlen, m_axi_gmem_arvalid)
      ap_clk = 1;
      #1 ap_clk = 0;
    end
    if (cycle > 0) $display("PASS: %0d cycles", cycle);
    $finish;
  end

endmodule
