// The latencies, in cycles, of the pipelines that make float32 normals. None of them can stall.
//
// They give IEEE 754's results without floating-point units. Each intermediate value has a narrow
// range of exponents, so it stays in fixed point, and is rounded in place to 24 significant bits.
//
// In those modules, `top` and `bottom` are a rational function's numerator and denominator,
// `late_x` is x after a delay line, and `MinTop` is the lowest position of a value's leading one.
package thundering_float_pkg;

  localparam int RoundCycles = 3;
  localparam int ProductCycles = 3 + RoundCycles;
  localparam int ShiftCycles = 2;

  // thundering_horner_step: to its rounded product, and to its sum. With a shift, ShiftCycles more.
  localparam int TermCycles = ProductCycles + 1;
  localparam int StepCycles = TermCycles + 1 + RoundCycles;
  localparam int ShiftedStepCycles = StepCycles + ShiftCycles;

  // The normaliser, with a Range of 8 and of 32.
  localparam int ShortNormaliseCycles = 2;
  localparam int LongNormaliseCycles = 4;

  localparam int ToFloatCycles = 1 + RoundCycles + LongNormaliseCycles;
  localparam int DivideCycles = 27;  // After its normalisers.
  localparam int SquareRootCycles = 27;

  localparam int LogCycles = 104;
  localparam int CentreCycles = 101;
  localparam int TailCycles = 206;
  localparam int ScalerCycles = 18;

  localparam logic [31:0] One = 32'h3F800000;
  localparam logic [31:0] Two = 32'h40000000;

endpackage
