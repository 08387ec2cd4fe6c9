// The RTL's copy of the constants in contract/kernel_contract.h, which explains them.
package thundering_kernel_pkg;

  localparam logic [31:0] Id = 32'h4E554854;
  localparam logic [15:0] Version = 16'd1;

  localparam logic [31:0] ModeIdentify = 32'd0;
  localparam logic [31:0] ModeWords = 32'd1;
  localparam logic [31:0] ModePi = 32'd2;
  localparam logic [31:0] ModeOption = 32'd3;
  localparam logic [31:0] ModeStreamWords = 32'd4;
  localparam logic [31:0] ModeStreamNormals = 32'd5;

  // Bit positions in the status's errors.
  localparam int BadMode = 0;
  localparam int Misaligned = 1;
  localparam int BadGroup = 2;
  localparam int TruncatedInput = 3;
  localparam int WrongRowCount = 4;
  localparam int ReadFailed = 5;
  localparam int WriteFailed = 6;
  localparam int BadScale = 7;

  localparam int Lanes = 16;

endpackage
