// Reads groups from a stream of 32-bit words, and turns each into tokens for the daisy chain.
//
//   word 0       streams
//   word 1       steps
//   words 2-3    the advance-6 increment, low half first
//   words 4-15   the six roots before the first, oldest first
//   then         x, y, z, w for each stream
//
// A group with no streams or no steps makes nothing.
module thundering_group_sequencer #(
    parameter logic [63:0] Multiplier = thundering_pkg::Advance6Multiplier
) (
    input logic clk_i,
    input logic rst_i,

    input  logic        group_valid_i,
    output logic        group_ready_o,
    input  logic [31:0] group_data_i,

    output logic        between_groups_o,
    output logic        announce_o,        // Pulses when a new header sets the next two.
    output logic [31:0] streams_o,
    output logic [31:0] steps_o,           // Counts down.

    input  logic may_step_i,
    output logic step_o,

    output thundering_pkg::token_e        token_o,
    output logic                   [63:0] payload_o
);

  localparam logic [15:0] SeedEnds = 16'b1010_1010_1010_0000;  // Header words that end a root.

  // A one-hot FSM: at_q[i] expects header word i. Then come the decorrelators' states, then steps.
  logic [15:0] at_q;
  logic in_states_q, in_steps;

  // For timing, comparisons of these wide counters are registered a cycle ahead.
  logic [33:0] quarters_left_q;
  logic has_streams_q, has_steps_q, last_quarter_q, last_step_q;

  logic [63:0] pair_q, increment_q, root;  // pair_q is the last two input words.
  logic has_increment_q, is_quarter_q;
  logic takes_quarter, states_end, steps;  // Strobes: a state word, the last such word, a step.

  assign between_groups_o = at_q[0];
  assign in_steps = !group_ready_o;
  assign takes_quarter = in_states_q && group_valid_i;
  assign states_end = takes_quarter && last_quarter_q;
  assign steps = in_steps && may_step_i;
  assign step_o = steps && !rst_i;

  // The root unit advances a cycle late, so `root` still belongs to the token now on token_o.
  assign payload_o = {root[63:32], is_quarter_q ? pair_q[63:32] : root[31:0]};

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      at_q          <= 16'd1;
      in_states_q   <= 1'b0;
      group_ready_o <= 1'b1;
      announce_o    <= 1'b0;
      token_o       <= thundering_pkg::TokenNone;
    end else begin
      if (group_valid_i) at_q[15:1] <= at_q[14:0];
      at_q[0] <= (at_q[0] && !group_valid_i) || (at_q[15] && group_valid_i && !has_streams_q) ||
          (states_end && !has_steps_q) || (steps && last_step_q);
      in_states_q <= in_states_q ? !states_end : at_q[15] && group_valid_i && has_streams_q;
      group_ready_o <= in_steps ? steps && last_step_q : !(states_end && has_steps_q);
      announce_o <= at_q[1] && group_valid_i;

      if (steps) token_o <= thundering_pkg::TokenStep;
      else if (takes_quarter) token_o <= thundering_pkg::TokenLoad;
      else if (at_q[15] && group_valid_i) token_o <= thundering_pkg::TokenClear;
      else token_o <= thundering_pkg::TokenNone;
    end
  end

  always_ff @(posedge clk_i) begin
    if (group_valid_i) pair_q <= {group_data_i, pair_q[63:32]};
    has_increment_q <= at_q[3] && group_valid_i;
    if (has_increment_q) increment_q <= pair_q;
    is_quarter_q <= in_states_q;

    if (at_q[0] && group_valid_i) streams_o <= group_data_i;
    has_streams_q <= streams_o != '0;

    if (!in_states_q) begin
      quarters_left_q <= {streams_o, 2'b00};
      last_quarter_q  <= 1'b0;
    end else if (group_valid_i) begin
      quarters_left_q <= quarters_left_q - 34'd1;
      last_quarter_q  <= quarters_left_q == 34'd2;
    end

    if (in_steps ? may_step_i : at_q[1] && group_valid_i) begin
      steps_o <= in_steps ? steps_o - 32'd1 : group_data_i;
    end
    has_steps_q <= steps_o != '0;
    if (!in_steps || may_step_i) last_step_q <= steps_o == (in_steps ? 32'd2 : 32'd1);
  end

  thundering_root_unit #(
      .Multiplier(Multiplier)
  ) u_root (
      .clk_i,
      .increment_i(increment_q),
      .load_i     (group_valid_i && (at_q & SeedEnds) != '0),
      .seed_i     (pair_q),
      .step_i     (steps),
      .root_o     (root)
  );

endmodule
