// A deskew FIFO: turns the chain's skewed words into aligned rows, with a valid/ready output.
//
// Each lane writes to a FIFO of its own as its word arrives, and all are read together, so one
// memory both aligns and buffers. Flow control is by credit: a step reserves its row's place before
// it starts, so nothing in the chain ever stalls.
module thundering_row_aligner #(
    parameter int Lanes = 16,
    parameter int Depth = 128
) (
    input logic clk_i,
    input logic rst_i,

    output logic has_room_o,
    input  logic reserve_i,

    input logic [   Lanes-1:0] valid_i,  // Lane 0 is in every row. Absent lanes read as zero.
    input logic [32*Lanes-1:0] words_i,

    output logic                completed_o,  // Pulses when a row's last lane is written.
    output logic                row_valid_o,
    input  logic                row_ready_i,
    output logic [32*Lanes-1:0] row_o
);

  localparam int IndexBits = $clog2(Depth);

  // The credit margin: has_room_o lags the reservations by two cycles, and allows one more.
  localparam int Unseen = 3;

  if (Depth != 2 ** IndexBits || Depth < Lanes + 13) begin : g_check
    $error("Depth must be a power of two that covers the Lanes + 13 rows under way");
  end

  logic [IndexBits:0] reserved_q, whole_q;
  logic [IndexBits-1:0] read_q;
  logic [Lanes-1:0] due, was_due_q;
  logic reserve_q, fetched_q, any_whole_q, fetch;

  assign due = (was_due_q << 1) | Lanes'(valid_i[0]);
  assign completed_o = was_due_q[Lanes-1];
  assign fetch = any_whole_q && (!row_valid_o || row_ready_i);

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      reserve_q   <= 1'b0;
      fetched_q   <= 1'b0;
      reserved_q  <= '0;
      whole_q     <= '0;
      any_whole_q <= 1'b0;
      read_q      <= '0;
      was_due_q   <= '0;
      row_valid_o <= 1'b0;
    end else begin
      reserve_q <= reserve_i;
      fetched_q <= fetch;
      if (reserve_q != fetched_q) reserved_q <= reserved_q + {{IndexBits{fetched_q}}, 1'b1};
      if (completed_o != fetch) begin
        whole_q     <= whole_q + {{IndexBits{!completed_o}}, 1'b1};
        any_whole_q <= completed_o || whole_q != (IndexBits + 1)'(1);
      end
      if (fetch) read_q <= read_q + 1'b1;
      was_due_q   <= due;
      row_valid_o <= fetch || (row_valid_o && !row_ready_i);
    end
    has_room_o <= reserved_q <= (IndexBits + 1)'(Depth - Unseen);
  end

  for (genvar j = 0; j < Lanes; j++) begin : g_lane
    logic [31:0] queue[Depth];
    logic [31:0] head_q;
    logic [IndexBits-1:0] write_q;

    always_ff @(posedge clk_i) begin
      if (fetch) head_q <= queue[read_q];
      if (due[j]) queue[write_q] <= valid_i[j] ? words_i[32*j+:32] : '0;

      if (rst_i) write_q <= '0;
      else if (due[j]) write_q <= write_q + 1'b1;
    end
    assign row_o[32*j+:32] = head_q;
  end

endmodule
