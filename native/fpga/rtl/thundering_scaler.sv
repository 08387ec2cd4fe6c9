// normal * sd + mean in float32, with two roundings. It has no subnormal numbers, infinities or
// NaNs, which is why canScale() of contract/kernel_contract.h limits mean and sd. The number in a
// signal's name is its pipeline stage.
module thundering_scaler (
    input  logic        clk_i,
    input  logic [31:0] normal_i,  // Never zero.
    input  logic [31:0] mean_i,    // Both must be stable.
    input  logic [30:0] sd_i,
    output logic [31:0] value_o    // ScalerCycles later.
);

  // verilator lint_off UNUSEDSIGNAL
  logic [47:0] product6;  // Rounding has cleared its 23 lowest bits.
  // verilator lint_on UNUSEDSIGNAL
  logic [8:0] scale1_q, scale6, scale16;  // Sign and exponent.
  logic [31:0] x7_q, x8_q, larger9_q, larger11;
  logic [7:0] above8_q, below8_q, distance8, exponent17_q;
  logic [23:0] smaller9_q;
  logic [4:0] distance9_q, zeros16;
  logic [26:0] aligned11;  // With guard, round and sticky bits.
  logic [27:0] sum12_q, sum16;
  logic [22:0] fraction17_q;
  logic swaps8_q, subtracts9_q, subtracts11, rounds_up17_q, is_zero17_q, sign17_q;

  thundering_product #(
      .MinTop(46)
  ) u_product (
      .clk_i,
      .a_i      ({1'b1, normal_i[22:0]}),
      .b_i      ({1'b1, sd_i[22:0]}),
      .product_o(product6)
  );

  thundering_delay #(
      .Width (9),
      .Cycles(thundering_float_pkg::ProductCycles - 1)
  ) u_product_scale (
      .clk_i,
      .value_i(scale1_q),
      .value_o(scale6)
  );

  assign distance8 = swaps8_q ? below8_q : above8_q;

  always_ff @(posedge clk_i) begin
    scale1_q <= {normal_i[31], normal_i[30:23] + sd_i[30:23] - 8'd127};

    x7_q <= {scale6[8], scale6[7:0] + 8'(product6[47]), 23'(product6[46:23] >> product6[47])};

    x8_q <= x7_q;
    swaps8_q <= x7_q[30:0] < mean_i[30:0];
    above8_q <= x7_q[30:23] - mean_i[30:23];
    below8_q <= mean_i[30:23] - x7_q[30:23];

    larger9_q <= swaps8_q ? mean_i : x8_q;
    smaller9_q <= swaps8_q ? {1'b1, x8_q[22:0]} : {mean_i[30:23] != '0, mean_i[22:0]};
    distance9_q <= distance8[7:5] != '0 ? 5'd31 : distance8[4:0];
    subtracts9_q <= x8_q[31] != mean_i[31];
  end

  thundering_sticky_shift u_align (
      .clk_i,
      .value_i   ({smaller9_q, 3'b000}),
      .distance_i(distance9_q),
      .value_o   (aligned11)
  );

  thundering_delay #(
      .Width (33),
      .Cycles(thundering_float_pkg::ShiftCycles)
  ) u_larger (
      .clk_i,
      .value_i({subtracts9_q, larger9_q}),
      .value_o({subtracts11, larger11})
  );

  // A subtraction's carry-in goes in the larger operand's lowest bit, which is otherwise zero.
  always_ff @(posedge clk_i) begin
    sum12_q <= {2'b01, larger11[22:0], 2'b00, subtracts11} + (28'(aligned11) ^ {28{subtracts11}});
  end

  thundering_normaliser #(
      .Width(28)
  ) u_normaliser (
      .clk_i,
      .value_i(sum12_q),
      .value_o(sum16),
      .zeros_o(zeros16)
  );

  thundering_delay #(
      .Width (9),
      .Cycles(1 + thundering_float_pkg::LongNormaliseCycles)
  ) u_sum_scale (
      .clk_i,
      .value_i(larger11[31:23]),
      .value_o(scale16)
  );

  always_ff @(posedge clk_i) begin
    sign17_q <= scale16[8];
    exponent17_q <= scale16[7:0] + 8'd1 - 8'(zeros16);
    fraction17_q <= sum16[26:4];
    rounds_up17_q <= sum16[3] & (sum16[4] | (sum16[2:0] != '0));
    is_zero17_q <= !sum16[27];

    value_o <= is_zero17_q ? '0 : {sign17_q, {exponent17_q, fraction17_q} + 31'(rounds_up17_q)};
  end

endmodule
