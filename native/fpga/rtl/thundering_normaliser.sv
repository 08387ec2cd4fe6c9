// Shifts a number left until its top bit is set, and counts the leading zeros. Each cycle finds two
// bits of the count.
module thundering_normaliser #(
    parameter int Width = 32,
    parameter int Range = 32   // 8 or 32. There are fewer leading zeros than this.
) (
    input  logic             clk_i,
    input  logic [Width-1:0] value_i,
    output logic [Width-1:0] value_o,
    output logic [      4:0] zeros_o
);

  localparam int Stages = ($clog2(Range) + 1) / 2;

  for (genvar s = 0; s <= Stages; s++) begin : g_stage
    logic [Width-1:0] value;
    logic [4:0] zeros;

    if (s == 0) begin : g_input
      assign value = value_i;
      assign zeros = '0;
    end else begin : g_digit
      localparam int Place = 2 * (Stages - s);
      logic [4:0] distance;

      always_comb begin
        distance = '0;
        for (int by = 1 << Place; by < 4 << Place && by < Range; by = by + (1 << Place)) begin
          if (g_stage[s-1].value >> (Width - by) == '0) distance = 5'(by);
        end
      end

      always_ff @(posedge clk_i) begin
        value <= g_stage[s-1].value << distance;
        zeros <= g_stage[s-1].zeros | distance;
      end
    end
  end

  assign value_o = g_stage[Stages].value;
  assign zeros_o = g_stage[Stages].zeros;

endmodule
