// The kernel without its AXI interfaces: one generator, whose first units feed the row aligner, the
// pi units and the option units. A run uses one of the three, or else the stream engine.
module thundering_engine #(
    parameter int PiUnits = 0,
    parameter int OptionUnits = 0,
    parameter int Stream = 0
) (
    input logic clk_i,
    input logic rst_i,

    input  logic        start_i,
    output logic        done_o,
    input  logic [31:0] mode_i,
    input  logic [15:0] tag_i,
    input  logic [31:0] output_rows_i,
    input  logic [ 5:0] input_misalignment_i,
    input  logic [63:0] output_address_i,
    input  logic [63:0] status_address_i,

    output logic        read_start_o,
    input  logic        read_idle_i,
    input  logic        read_failed_i,
    input  logic        word_valid_i,
    output logic        word_ready_o,
    input  logic [31:0] word_i,

    output logic         write_start_o,
    output logic [ 63:6] write_address_o,
    output logic         write_queued_o,
    output logic         write_flush_o,
    input  logic         write_idle_i,
    input  logic         write_failed_i,
    output logic         beat_valid_o,
    input  logic         beat_ready_i,
    output logic [511:0] beat_o
);

  localparam int Lanes = thundering_kernel_pkg::Lanes;
  localparam int Reducers = PiUnits > OptionUnits ? PiUnits : OptionUnits;
  localparam int Units = Reducers > Lanes ? Reducers : Lanes;

  // The chain's end may be placed far from the writer, so its sums return through registers.
  localparam int ReturnCycles = 3 + Units / 256;

  // An output unit's 6 stages, an option unit's 17, thundering_total's 5, and a margin.
  localparam int PipelineCycles = 32;

  // The row FIFO needs a place for each row in flight, and a row of normals takes over 250 cycles.
  localparam int QueueDepth = Stream != 0 ? 512 : 128;

  // Before the groups is a preamble: the payoff table, or 4 stream words. Both end at index 2047.
  localparam logic [10:0] StreamPreambleStart = -11'd4;

  if (PiUnits < 0 || OptionUnits < 0 || Units > 4096) begin : g_check
    $error("PiUnits and OptionUnits must be from 0 to 4096");
  end

  logic prepare, running, exhausted, failed, report, status_aligned_q;
  logic writes_rows, is_option, is_stream, rows_enable_q, in_preamble_q, stepped_q;
  logic stream_has_room, stream_is_busy, is_bad_scale;
  logic abandon, between_groups, announce, step, has_room;
  logic [31:0] streams, steps;
  logic [Units-1:0] valid;
  logic [32*Units-1:0] words;
  logic [Lanes-1:0] row_valid, lane_valid;
  logic [511:0] row_words, lane_words, status;
  logic [10:0] preamble_index_q;
  logic [15:0] words_per_step;
  logic [7:0] errors;
  logic [63:0] cycles, word_count_q, hits;
  logic [127:0] payoffs, squares;
  // verilator lint_off UNUSEDSIGNAL
  logic is_pi, is_normals;  // Unused in a build without those modes.
  // verilator lint_on UNUSEDSIGNAL

  thundering_run_controller #(
      .DrainCycles(Units + PipelineCycles + ReturnCycles)
  ) u_controller (
      .clk_i,
      .rst_i,
      .start_i,
      .done_o,
      .failed_i        (failed),
      .status_aligned_i(status_aligned_q),
      .prepare_o       (prepare),
      .running_o       (running),
      .read_start_o,
      .read_idle_i,
      .group_ready_i   (word_ready_o),
      .exhausted_o     (exhausted),
      .abandon_o       (abandon),
      .busy_i          (stream_is_busy),
      .write_start_o,
      .write_flush_o,
      .report_o        (report),
      .write_idle_i,
      .cycles_o        (cycles)
  );

  thundering_run_checker #(
      .PiUnits    (PiUnits),
      .OptionUnits(OptionUnits),
      .Stream     (Stream)
  ) u_checker (
      .clk_i,
      .prepare_i            (prepare),
      .mode_i,
      .output_rows_i,
      .input_misalignment_i,
      .output_misalignment_i(output_address_i[5:0]),
      .writes_rows_o        (writes_rows),
      .is_pi_o              (is_pi),
      .is_option_o          (is_option),
      .is_stream_o          (is_stream),
      .is_normals_o         (is_normals),
      .announce_i           (announce),
      .streams_i            (streams),
      .steps_i              (steps),
      .is_bad_scale_i       (is_bad_scale),
      .exhausted_i          (exhausted),
      .may_end_i            (between_groups && !in_preamble_q),
      .read_failed_i,
      .write_failed_i,
      .failed_o             (failed),
      .errors_o             (errors)
  );

  assign words_per_step = is_stream ? 16'(Lanes) : streams[15:0];

  always_ff @(posedge clk_i) begin
    status_aligned_q <= status_address_i[5:0] == '0;
    rows_enable_q    <= running && writes_rows && !rst_i;
    stepped_q        <= step;

    if (prepare) begin
      in_preamble_q    <= is_option || is_stream;
      preamble_index_q <= is_stream ? StreamPreambleStart : '0;
      word_count_q     <= '0;
    end else begin
      if (word_valid_i && in_preamble_q) begin
        preamble_index_q <= preamble_index_q + 11'd1;
        in_preamble_q    <= preamble_index_q != '1;
      end
      if (stepped_q) word_count_q <= word_count_q + 64'(words_per_step);
    end
  end

  // group_ready_o stays high during the preamble and during abandon_i, so the input keeps flowing.
  thundering_generator #(
      .Units(Units)
  ) u_generator (
      .clk_i,
      .rst_i,
      .abandon_i       (abandon),
      .group_valid_i   (word_valid_i && !in_preamble_q),
      .group_ready_o   (word_ready_o),
      .group_data_i    (word_i),
      .between_groups_o(between_groups),
      .announce_o      (announce),
      .streams_o       (streams),
      .steps_o         (steps),
      .may_step_i      (has_room && stream_has_room),
      .step_o          (step),
      .valid_o         (valid),
      .words_o         (words)
  );

  if (Stream != 0) begin : g_stream
    logic [Lanes-1:0] stream_valid;
    logic [511:0] values;

    thundering_stream_engine u_stream (
        .clk_i,
        .prepare_i     (prepare),
        .running_i     (running),
        .is_stream_i   (is_stream),
        .is_normals_i  (is_normals),
        .word_taken_i  (word_valid_i && word_ready_o),
        .in_preamble_i (in_preamble_q),
        .word_i,
        .step_i        (step),
        .has_room_o    (stream_has_room),
        .is_busy_o     (stream_is_busy),
        .is_bad_scale_o(is_bad_scale),
        .valid_o       (stream_valid),
        .values_o      (values)
    );

    // Each lane selects by its own valid bit, so that no select signal fans out to 512 bits.
    assign row_valid = is_stream ? stream_valid : valid[Lanes-1:0];
    for (genvar j = 0; j < Lanes; j++) begin : g_lane
      assign row_words[32*j+:32] = stream_valid[j] ? values[32*j+:32] : words[32*j+:32];
    end
  end else begin : g_no_stream
    assign {stream_has_room, stream_is_busy, is_bad_scale} = 3'b100;
    assign row_valid = valid[Lanes-1:0];
    assign row_words = words[32*Lanes-1:0];
  end

  thundering_row_source #(
      .Lanes(Lanes)
  ) u_source (
      .clk_i,
      .rst_i,
      .enable_i(rows_enable_q),
      .valid_i (row_valid),
      .words_i (row_words),
      .report_i(report),
      .status_i(status),
      .valid_o (lane_valid),
      .words_o (lane_words)
  );

  thundering_row_aligner #(
      .Lanes(Lanes),
      .Depth(QueueDepth)
  ) u_aligner (
      .clk_i,
      .rst_i,
      .has_room_o (has_room),
      .reserve_i  ((step && rows_enable_q) || report),
      .valid_i    (lane_valid),
      .words_i    (lane_words),
      .completed_o(write_queued_o),
      .row_valid_o(beat_valid_o),
      .row_ready_i(beat_ready_i),
      .row_o      (beat_o)
  );

  if (PiUnits > 0) begin : g_pi
    logic [63:0] total;

    thundering_pi_array #(
        .Units(PiUnits)
    ) u_array (
        .clk_i,
        .enable_i(running && is_pi),
        .valid_i (valid[PiUnits-1:0]),
        .words_i (words[32*PiUnits-1:0]),
        .hits_o  (total)
    );

    thundering_relay #(
        .Width (64),
        .Cycles(ReturnCycles)
    ) u_return (
        .clk_i,
        .value_i(total),
        .value_o(hits)
    );
  end else begin : g_no_pi
    assign hits = '0;
  end

  if (OptionUnits > 0) begin : g_option
    logic write;
    logic [10:0] index;
    logic [31:0] data;
    logic [255:0] totals;

    thundering_relay #(
        .Width(44)
    ) u_table (
        .clk_i,
        .value_i({word_valid_i && in_preamble_q, preamble_index_q, word_i}),
        .value_o({write, index, data})
    );

    thundering_option_array #(
        .Units(OptionUnits)
    ) u_array (
        .clk_i,
        .enable_i     (running && is_option),
        .write_i      (write),
        .write_index_i(index),
        .write_data_i (data),
        .valid_i      (valid[OptionUnits-1:0]),
        .words_i      (words[32*OptionUnits-1:0]),
        .sum_o        (totals[0+:128]),
        .squares_o    (totals[128+:128])
    );

    thundering_relay #(
        .Width (256),
        .Cycles(ReturnCycles)
    ) u_return (
        .clk_i,
        .value_i(totals),
        .value_o({squares, payoffs})
    );
  end else begin : g_no_option
    assign payoffs = '0;
    assign squares = '0;
  end

  assign write_address_o = report ? status_address_i[63:6] : output_address_i[63:6];

  assign status[0+:32] = thundering_kernel_pkg::Id;
  assign status[32+:16] = thundering_kernel_pkg::Version;
  assign status[48+:16] = {12'd0, Stream != 0, OptionUnits > 0, PiUnits > 0, 1'b1};
  assign status[64+:32] = {16'(OptionUnits), 16'(PiUnits)};
  assign status[96+:32] = {tag_i, 16'(errors)};
  assign status[128+:64] = cycles;
  assign status[192+:64] = word_count_q;
  assign status[256+:128] = payoffs | 128'(hits);  // The unused one is zero.
  assign status[384+:128] = squares;

endmodule
