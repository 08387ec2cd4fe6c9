// The FSM of a run, from its start to its status. Each output is registered, a cycle behind the
// state. After an error the rest of the input is read and discarded, so that no burst is left open.
module thundering_run_controller #(
    parameter int DrainCycles = 64  // The latency from the last step to the final sums or row.
) (
    input logic clk_i,
    input logic rst_i,

    input  logic start_i,
    output logic done_o,
    input  logic failed_i,
    input  logic status_aligned_i,

    output logic prepare_o,
    output logic running_o,  // From after prepare_o until the status is written.

    output logic read_start_o,
    input  logic read_idle_i,
    input  logic group_ready_i,
    output logic exhausted_o,  // The input has ended, and so has its last step.
    output logic abandon_o,
    input  logic busy_i,       // Normals are still in flight, which holds the drain timer at 0.

    output logic write_start_o,
    output logic write_flush_o,
    output logic report_o,       // Sends the status, as one more row.
    input  logic write_idle_i,

    output logic [63:0] cycles_o
);

  // Time for the arguments to be checked, and for the units to empty after a reset.
  localparam int PrepareCycles = 12;
  // Time for the status to pass every lane, and for the writer to show that it is busy.
  localparam int ReportCycles = thundering_kernel_pkg::Lanes + 8;
  localparam int TimerBits = $clog2(DrainCycles + 1);

  typedef enum logic [3:0] {
    Idle,
    Prepare,
    Launch,
    StartReading,
    Generate,
    Drain,
    Flush,
    Report,
    AwaitReport,
    WriteStatus,
    Done
  } state_e;

  state_e state_q;
  logic [TimerBits-1:0] timer_q;
  logic is_timed, expired_q, was_idle_q, counting_q;

  assign is_timed = state_q == Prepare || state_q == Drain || state_q == AwaitReport;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= Idle;
    end else begin
      case (state_q)
        Idle:         if (start_i && !done_o) state_q <= Prepare;
        Prepare:      if (expired_q) state_q <= Launch;
        Launch:       state_q <= StartReading;
        StartReading: state_q <= Generate;
        Generate:     if (exhausted_o) state_q <= Drain;
        Drain:        if (expired_q) state_q <= Flush;
        Flush: begin
          if (write_idle_i && status_aligned_i) state_q <= Report;
          else if (write_idle_i) state_q <= Done;
        end
        Report:       state_q <= AwaitReport;
        AwaitReport:  if (expired_q) state_q <= WriteStatus;
        WriteStatus:  if (write_idle_i) state_q <= Done;
        default:      state_q <= Idle;
      endcase
    end

    timer_q <= is_timed && !(state_q == Drain && busy_i) ? timer_q + 1'b1 : '0;
    expired_q <= (state_q == Prepare && timer_q == TimerBits'(PrepareCycles)) ||
        (state_q == Drain && timer_q == TimerBits'(DrainCycles)) ||
        (state_q == AwaitReport && timer_q == TimerBits'(ReportCycles));
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      done_o        <= 1'b0;
      running_o     <= 1'b0;
      read_start_o  <= 1'b0;
      exhausted_o   <= 1'b0;
      abandon_o     <= 1'b1;
      write_start_o <= 1'b0;
      report_o      <= 1'b0;
    end else begin
      done_o        <= state_q == Done;
      running_o     <= state_q == Launch || (running_o && state_q != Done);
      read_start_o  <= state_q == Launch && !failed_i;
      exhausted_o   <= state_q == Generate && read_idle_i && group_ready_i && !exhausted_o;
      abandon_o     <= state_q != Generate || failed_i;
      write_start_o <= state_q == Launch || state_q == Report;
      report_o      <= state_q == Report;
    end
    prepare_o     <= state_q == Prepare;
    write_flush_o <= state_q == Flush || state_q == WriteStatus;

    was_idle_q    <= state_q == Idle;
    counting_q    <= state_q == Idle || (counting_q && state_q != Report);
    if (was_idle_q) cycles_o <= '0;
    else if (counting_q) cycles_o <= cycles_o + 64'd1;
  end

endmodule
