// The writer sends each burst the beats that its address announced, and counts every answer.
logic was_queued, address_waited, data_waited, beat_waited, was_last;
logic is_new, ends_burst;
logic [1:0] lengths, lengths_kept;  // Announced, with beats still to send.
logic [7:0] first_length, second_length, beats_sent;
logic [4:0] addresses, bursts;  // Taken and sent in full, but not yet answered.
logic [10:0] in_queue;

assign is_new = awvalid_o && !address_waited;
assign ends_burst = wvalid_o && wready_i && wlast_o;
assign lengths_kept = lengths - 2'(ends_burst);

always_ff @(posedge clk_i) begin
  was_queued     <= queued_i;
  address_waited <= !rst_i && awvalid_o && !awready_i;
  data_waited    <= !rst_i && wvalid_o && !wready_i;
  beat_waited    <= !rst_i && beat_valid_i && !beat_ready_o;
  was_last       <= wlast_o;

  lengths        <= rst_i ? '0 : lengths_kept + 2'(is_new);
  if (ends_burst) first_length <= second_length;
  if (is_new && lengths_kept == '0) first_length <= awlen_o;
  if (is_new) second_length <= awlen_o;
  beats_sent <= rst_i || ends_burst ? '0 : beats_sent + 8'(wvalid_o && wready_i);

  addresses  <= rst_i ? '0 : addresses + 5'(awvalid_o && awready_i) - 5'(bvalid_i);
  bursts     <= rst_i ? '0 : bursts + 5'(ends_burst) - 5'(bvalid_i);
  in_queue   <= rst_i ? '0 : in_queue + 11'(queued_i) - 11'(beat_valid_i && beat_ready_o);
end

always_comb begin
  if (bvalid_i) assume (addresses != '0 && bursts != '0);
  if (beat_waited) assume (beat_valid_i);
  if (queued_i) assume (!start_i && in_queue < 11'd1023);
  if (start_i) assume (idle_o && in_queue == '0);

  // A beat holds until it is taken, is in the queue, and is the last just when its burst ends.
  if (data_waited) assert (wvalid_o && wlast_o == was_last);
  if (wvalid_o) assert (in_queue != '0 && lengths != '0);
  if (wvalid_o) assert (wlast_o == (beats_sent == first_length));
  // The count of unanswered bursts cannot wrap, so bready may stay high.
  assert (6'(unanswered_q) == 6'(addresses) + 6'(awvalid_o));
  // Idle means that the bus is quiet.
  if (idle_o && !was_queued) assert (in_queue == '0 && addresses == '0 && !awvalid_o);

  // For the induction.
  assert (6'(unanswered_q) == 6'(bursts) + 6'(has_next_q) + 6'(sending_q));
  assert (3'(lengths) + 3'(is_new) == 3'(has_next_q) + 3'(sending_q));
  assert (in_queue < 11'd1024 && in_queue == 11'(10'(queued_q - claimed)) +
          (sending_q ? 11'(beats_left_q) + 11'd1 : '0) + (has_next_q ? 11'(awlen_o) + 11'd1 : '0));
  if (is_new) assert (has_next_q);
  if (has_next_q) assert (awlen_o < 8'd32);
  if (has_next_q && !is_new) assert (awlen_o == (sending_q ? second_length : first_length));
  if (sending_q) assert (9'(beats_sent) + 9'(beats_left_q) == 9'(first_length));
  if (sending_q) assert (wlast_o == (beats_left_q == '0));
  else assert (beats_sent == '0);
end
