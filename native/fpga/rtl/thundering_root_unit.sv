// The root state generation unit: one root a cycle, from a multiply-add that takes six.
//
// The pipeline is a ring of six registers, so it holds six states, each on the advance-6
// recurrence x[n+6] = Advance6Multiplier * x[n] + increment. Once x[-6] to x[-1] have been loaded
// in that order, root_o is x[0], and each step moves it on by one.
//
// The ring's enable drives hundreds of registers, so each row has a registered copy, and a load or a
// step takes effect a cycle late.
module thundering_root_unit (
    input  logic        clk_i,
    input  logic [63:0] increment_i,
    input  logic        load_i,
    input  logic [63:0] seed_i,       // The cycle after load_i.
    input  logic        step_i,
    output logic [63:0] root_o
);

  // A DSP48E2 multiplies 26 by 17 unsigned bits. Eight such tiles reach the product's low half.
  localparam int TileRows = 26;
  localparam int TileColumns = 17;

  logic load_q, advance_q;
  logic [63:0] operand_q, left_q, right_q;

  for (genvar r = 0; r < 3; r++) begin : g_row
    logic advance;
    logic [63:0] sum_q;

    thundering_relay u_advance (
        .clk_i,
        .value_i(load_i || step_i),
        .value_o(advance)
    );

    for (genvar c = 0; c < 4; c++) begin : g_tile
      localparam int Shift = r * TileRows + c * TileColumns;
      logic [63:0] term;

      if (Shift < 64) begin : g_used
        localparam int Room = 64 - Shift;
        localparam int Rows = Room < TileRows ? Room : TileRows;
        localparam int Width = Room < TileRows + TileColumns ? Room : TileRows + TileColumns;
        localparam logic [TileColumns-1:0] Factor =
            TileColumns'(thundering_pkg::Advance6Multiplier >> (c * TileColumns));
        logic [Width-1:0] product_q, held_q;  // The DSP's M and P registers.

        always_ff @(posedge clk_i) begin
          if (advance) begin
            product_q <= Width'(operand_q[r*TileRows+:Rows]) * Width'(Factor);
            held_q    <= product_q;
          end
        end
        assign term = 64'(held_q) << Shift;
      end else begin : g_beyond
        assign term = '0;
      end
    end

    // The outer tiles do not overlap, and a carry-save step leaves two terms for one carry chain.
    logic [63:0] outer, parity, majority;

    assign outer = g_tile[0].term | g_tile[3].term;
    assign parity = outer ^ g_tile[1].term ^ g_tile[2].term;
    assign majority = (outer & (g_tile[1].term | g_tile[2].term)) | (g_tile[1].term & g_tile[2].term);

    always_ff @(posedge clk_i) begin
      if (advance) sum_q <= parity + (majority << 1);
    end
  end

  always_ff @(posedge clk_i) begin
    load_q    <= load_i;
    advance_q <= load_i || step_i;

    if (advance_q) begin
      operand_q <= load_q ? seed_i : root_o;
      left_q    <= g_row[0].sum_q + g_row[1].sum_q;
      right_q   <= g_row[2].sum_q + increment_i;
      root_o    <= left_q + right_q;
    end
  end

endmodule
