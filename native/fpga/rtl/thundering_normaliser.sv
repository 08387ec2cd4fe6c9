// A leading-zero counter and shifter: shifts a number left until its top bit is set. Each stage
// finds one bit of the count, and the last stage two.
module thundering_normaliser #(
    parameter int Width = 32,
    parameter int Range = 32   // 8 or 32. value_i must have fewer leading zeros than this.
) (
    input  logic             clk_i,
    input  logic [Width-1:0] value_i,
    output logic [Width-1:0] value_o,
    output logic [      4:0] zeros_o
);

  localparam int Stages = $clog2(Range) - 2;  // Before the last.

  for (genvar s = 0; s <= Stages; s++) begin : g_stage
    logic [Width-1:0] value;
    logic [2:0] fours;

    if (s == 0) begin : g_input
      assign value = value_i;
      assign fours = '0;
    end else begin : g_shift
      localparam int Distance = Range >> s;
      logic shifts;

      assign shifts = g_stage[s-1].value[Width-1-:Distance] == '0;

      always_ff @(posedge clk_i) begin
        value <= shifts ? g_stage[s-1].value << Distance : g_stage[s-1].value;
        fours <= g_stage[s-1].fours << 1 | 3'(shifts);
      end
    end
  end

  logic [2:0] top;
  logic [1:0] rest;

  assign top  = g_stage[Stages].value[Width-1-:3];
  assign rest = {top[2:1] == '0, !top[2] & (top[1] | !top[0])};

  always_ff @(posedge clk_i) begin
    value_o <= g_stage[Stages].value << rest;
    zeros_o <= {g_stage[Stages].fours, rest};
  end

endmodule
