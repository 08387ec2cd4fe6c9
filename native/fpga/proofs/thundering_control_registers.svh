// The control port answers each access once and at once, whatever the host does.
logic b_waited, r_waited, was_asked, was_running;
logic [31:0] last_rdata;
logic [32*ArgumentWords-1:0] last_arguments;
logic [1:0] addresses, data, reads;  // Taken, but not yet answered.

always_ff @(posedge clk_i) begin
  b_waited       <= !rst_i && bvalid_o && !bready_i;
  r_waited       <= !rst_i && rvalid_o && !rready_i;
  was_asked      <= !rst_i && arvalid_i && arready_o;
  was_running    <= !rst_i && start_o;
  last_rdata     <= rdata_o;
  last_arguments <= arguments_q;
  addresses      <= rst_i ? '0 : addresses + 2'(awvalid_i && awready_o) - 2'(bvalid_o && bready_i);
  data           <= rst_i ? '0 : data + 2'(wvalid_i && wready_o) - 2'(bvalid_o && bready_i);
  reads          <= rst_i ? '0 : reads + 2'(arvalid_i && arready_o) - 2'(rvalid_o && rready_i);
end

always_comb begin
  // An answer holds until it is taken.
  if (b_waited) assert (bvalid_o);
  if (r_waited) assert (rvalid_o && rdata_o == last_rdata);
  // A write is answered just when both its halves are in, and a read a cycle after its address.
  assert (addresses <= 2'd1 && data <= addresses && reads <= 2'd1);
  assert (bvalid_o == (data != '0));
  assert (rvalid_o == (reads != '0 && !was_asked));
  // The port is ready for whatever must come next, so it cannot lock up.
  assert (awready_o == (addresses == '0) && wready_o == (addresses != data));
  assert (arready_o == (reads == '0));
  // The arguments hold during a run.
  if (was_running) assert (arguments_q == last_arguments);
end
