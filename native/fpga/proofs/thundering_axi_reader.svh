// The reader asks for the buffer's beats and no others, and has room for all that it asks for.
logic was_waiting;
logic [31:0] last_word;
logic [7:0] owed, offered, held;  // Beats: requested, being requested, and all not yet used up.
logic [5:0] stored;
logic [31:0] words, fetched;

assign offered = arvalid_o ? arlen_o + 8'd1 : '0;
assign stored = arrived_q - used_q;
assign held = offered + owed + 8'(stored);

always_ff @(posedge clk_i) begin
  was_waiting <= !rst_i && word_valid_o && !word_ready_i;
  last_word   <= word_o;
  owed        <= rst_i ? '0 : owed + (arready_i ? offered : '0) - 8'(rvalid_i);
  if (rst_i || start_i) words <= rst_i ? '0 : words_i;
  fetched <= rst_i || start_i ? '0 : fetched + 32'(fetch);
end

always_comb begin
  if (rvalid_i) assume (owed != '0);
  if (start_i) assume (idle_o);

  // The queue cannot overflow, so rready may stay high.
  assert (owed <= 8'd32 && held <= 8'd32);
  // No request passes the buffer's end, and it stops fetching at just the last word.
  assert (beats_q == 29'(words[31:4]) + 29'(words[3:0] != '0) && asked <= beats_q);
  assert (any_left_q == (fetched != words));
  // Idle means that the bus is quiet.
  if (idle_o) assert (owed == '0 && !arvalid_o);
  // A word holds until it is taken.
  if (was_waiting) assert (word_valid_o && word_o == last_word);

  // For the induction.
  assert (asked == 29'(fetched[31:4]) + 29'(held) && fetched[9:0] == {used_q, word_index_q});
  if (arvalid_o) assert (arlen_o < BurstBeats);
  if (any_left_q) assert (33'(fetched) + 33'(words_left_q) == 33'(words));
  if (word_index_q != '0) assert (stored != '0);
  if (!moving_q) assert (word_valid_o);
end
