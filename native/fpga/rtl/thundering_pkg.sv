// The constants that define the streams, and what travels down the daisy chain.
package thundering_pkg;

  // verilator lint_off UNUSEDPARAM
  localparam logic [63:0] RootMultiplier = 64'd6364136223846793005;  // For the stream modes.
  localparam logic [63:0] RootIncrement = 64'd109;
  // verilator lint_on UNUSEDPARAM

  // Six steps of the root at once: RootMultiplier^6 mod 2^64.
  localparam logic [63:0] Advance6Multiplier = 64'hF08D02B0115F7A79;

  // From one stream's offset to the next: 2^64 / golden ratio.
  localparam logic [63:0] OffsetStep = 64'h9E3779B97F4A7C15;

  typedef enum logic [1:0] {
    TokenNone,
    TokenClear,  // Every unit forgets its stream.
    TokenLoad,   // The first unit whose decorrelator is not yet loaded takes 32 bits of state.
    TokenStep    // Every unit that has a stream makes a word from this root.
  } token_e;

endpackage
