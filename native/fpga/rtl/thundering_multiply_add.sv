// operand * multiplier + addend, modulo 2^64, in five stages.
//
// advance_i is the clock enable of hundreds of registers. To limit its fan-out, each row of DSP
// tiles has a registered copy, so it takes effect a cycle late.
module thundering_multiply_add (
    input  logic        clk_i,
    input  logic        advance_i,
    input  logic [63:0] operand_i,     // Must come directly from a register.
    input  logic [63:0] multiplier_i,  // A constant.
    input  logic [63:0] addend_i,      // Must be stable.
    output logic [63:0] result_o
);

  // A DSP48E2 multiplies 26 by 17 unsigned bits. Eight such tiles reach the product's low half.
  localparam int TileRows = 26;
  localparam int TileColumns = 17;

  logic advance_q;
  logic [63:0] left_q, right_q;

  for (genvar r = 0; r < 3; r++) begin : g_row
    logic advance;
    logic [63:0] sum_q;

    thundering_relay u_advance (
        .clk_i,
        .value_i(advance_i),
        .value_o(advance)
    );

    for (genvar c = 0; c < 4; c++) begin : g_tile
      localparam int Shift = r * TileRows + c * TileColumns;
      logic [63:0] term;

      if (Shift < 64) begin : g_used
        localparam int Room = 64 - Shift;
        localparam int Rows = Room < TileRows ? Room : TileRows;
        localparam int Columns = Room < TileColumns ? Room : TileColumns;
        localparam int Width = Room < TileRows + TileColumns ? Room : TileRows + TileColumns;
        logic [Width-1:0] product_q, held_q;  // The DSP's M and P registers.

        always_ff @(posedge clk_i) begin
          if (advance) begin
            product_q <=
                Width'(operand_i[r*TileRows+:Rows]) * Width'(multiplier_i[c*TileColumns+:Columns]);
            held_q <= product_q;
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
    advance_q <= advance_i;

    if (advance_q) begin
      left_q   <= g_row[0].sum_q + g_row[1].sum_q;
      right_q  <= g_row[2].sum_q + addend_i;
      result_o <= left_q + right_q;
    end
  end

endmodule
