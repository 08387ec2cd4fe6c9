// The rules of an AXI4 address channel, whatever its inputs do.
logic has_started, was_waiting;
logic [63:6] next_address, end_address;
logic [71:0] last_request;

assign end_address = ax_address_o[63:6] + 58'(9'(ax_length_o) + 9'd1);

always_ff @(posedge clk_i) begin
  has_started  <= !rst_i && (start_i ? !ax_valid_o && !claim_o : has_started);
  was_waiting  <= !rst_i && ax_valid_o && !ax_ready_i;
  last_request <= {ax_address_o, ax_length_o};
  if (start_i) next_address <= address_i;
  else if (ax_valid_o && ax_ready_i) next_address <= end_address;
end

always_comb begin
  // A request holds until it is taken.
  if (was_waiting) assert (ax_valid_o && {ax_address_o, ax_length_o} == last_request);
  if (ax_valid_o) begin
    // It is aligned, does not cross 4 KiB, and starts where the last one ended.
    assert (ax_address_o[5:0] == '0 && 9'(ax_address_o[11:6]) + 9'(ax_length_o) < 9'd64);
    if (has_started) assert (ax_address_o[63:6] == next_address);
  end

  // For the induction.
  if (ax_valid_o) assert (ax_length_o < BurstBeats);
  if (has_started) assert (address_q == (ax_valid_o ? end_address : next_address));
end
