// Checks a run's arguments and every group on the way, and keeps the first errors that it finds.
// announce_i comes at least 14 cycles before a group's first step, in time to stop a bad group.
module thundering_run_checker #(
    parameter int PiUnits = 0,
    parameter int OptionUnits = 0,
    parameter int Stream = 0
) (
    input logic clk_i,

    input  logic        prepare_i,  // For four cycles or more.
    input  logic [31:0] mode_i,
    input  logic [31:0] output_rows_i,
    input  logic [ 5:0] input_misalignment_i,
    input  logic [ 5:0] output_misalignment_i,
    output logic        writes_rows_o,
    output logic        is_pi_o,
    output logic        is_option_o,
    output logic        is_stream_o,   // Either stream mode.
    output logic        is_normals_o,

    input logic        announce_i,
    input logic [31:0] streams_i,
    input logic [31:0] steps_i,
    input logic        is_bad_scale_i,

    input logic exhausted_i,
    input logic may_end_i,      // The input is inside neither a preamble nor a group.
    input logic read_failed_i,
    input logic write_failed_i,

    output logic       failed_o,
    output logic [7:0] errors_o
);

  // Written as a subtraction's borrow, so that it maps to one carry chain and nothing more.
  function automatic logic exceeds(input logic [31:0] value, input logic [31:0] limit);
    exceeds = 1'((33'(limit) - 33'(value)) >> 32);
  endfunction

  logic [31:0] rows_left_q;
  logic [15:0] max_streams_q;
  logic [7:0] found_q;
  logic is_identify_q, is_words_q, misaligned_q, announced_q;
  logic no_streams_q, too_wide_q, no_steps_q, too_long_q, has_rows_left_q;

  always_ff @(posedge clk_i) begin
    is_identify_q <= mode_i == thundering_kernel_pkg::ModeIdentify;
    is_words_q <= mode_i == thundering_kernel_pkg::ModeWords;
    is_pi_o <= mode_i == thundering_kernel_pkg::ModePi && PiUnits > 0;
    is_option_o <= mode_i == thundering_kernel_pkg::ModeOption && OptionUnits > 0;
    is_stream_o <= Stream != 0 && (mode_i == thundering_kernel_pkg::ModeStreamWords ||
        mode_i == thundering_kernel_pkg::ModeStreamNormals);
    is_normals_o <= mode_i == thundering_kernel_pkg::ModeStreamNormals && Stream != 0;
    writes_rows_o <= is_words_q || is_stream_o;
    misaligned_q <= input_misalignment_i != '0 || output_misalignment_i != '0;

    if (is_words_q) max_streams_q <= 16'(thundering_kernel_pkg::Lanes);
    else if (is_stream_o) max_streams_q <= 16'd1;
    else if (is_pi_o) max_streams_q <= 16'(PiUnits);
    else max_streams_q <= is_option_o ? 16'(OptionUnits) : '0;

    announced_q <= announce_i;
    no_streams_q <= streams_i == '0;
    too_wide_q <= exceeds(streams_i, 32'(max_streams_q));
    no_steps_q <= steps_i == '0;
    too_long_q <= exceeds(steps_i, rows_left_q);
    has_rows_left_q <= rows_left_q != '0;

    if (prepare_i) rows_left_q <= output_rows_i;
    else if (announced_q && writes_rows_o) rows_left_q <= rows_left_q - steps_i;
  end

  always_ff @(posedge clk_i) begin
    found_q[thundering_kernel_pkg::BadMode] <=
        !(is_identify_q || is_words_q || is_pi_o || is_option_o || is_stream_o);
    found_q[thundering_kernel_pkg::Misaligned] <= misaligned_q;
    found_q[thundering_kernel_pkg::BadGroup] <=
        announced_q && (no_streams_q || too_wide_q || no_steps_q || (is_pi_o && steps_i[0]));
    found_q[thundering_kernel_pkg::TruncatedInput] <= exhausted_i && !may_end_i;
    found_q[thundering_kernel_pkg::WrongRowCount] <=
        (announced_q && writes_rows_o && too_long_q) ||
        (exhausted_i && may_end_i && has_rows_left_q);
    found_q[thundering_kernel_pkg::ReadFailed] <= read_failed_i;
    found_q[thundering_kernel_pkg::WriteFailed] <= write_failed_i;
    found_q[thundering_kernel_pkg::BadScale] <= announced_q && is_normals_o && is_bad_scale_i;

    if (prepare_i || !failed_o) begin
      errors_o <= found_q;
      failed_o <= found_q != '0;
    end
  end

endmodule
