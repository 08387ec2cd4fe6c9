export interface FpgaOptions {
  /** The path of the kernel's xclbin. By default, the one already open, or THUNDERING_XCLBIN. */
  xclbin?: string | undefined;
  /** The card's place in the list of `xbutil examine`, from 0, which is the default. */
  device?: number | undefined;
  /**
   * The milliseconds after which a card that has not ended a run has failed. By default 30,000, or
   * an hour under Vitis's emulator.
   */
  timeout?: number | undefined;
}

export interface OpenFpgaOptions extends FpgaOptions {
  signal?: AbortSignal | undefined;
}

/** A card that has been programmed and has passed its self-test. */
export interface FpgaInfo {
  /** An absolute path. */
  xclbin: string;
  device: number;
  /** The platform that the xclbin was built for; 'simulated' for the simulated card. */
  platform: string;
  /** The copies of the kernel that the xclbin holds. Jobs are spread over them all. */
  computeUnits: number;
  /**
   * The kernel's clock: the xclbin's, which XRT rounds down to 5 MHz; undefined if it records none.
   * It is below the one asked for if the build missed its timing.
   */
  mhz: number | undefined;
  /** The streams that one compute unit counts π hits on at once; 0 if it was built without that. */
  piUnits: number;
  /** The same, for option prices. */
  optionUnits: number;
  /** Whether it was built with the stream mode, which makes a generator's words and float32 normals. */
  hasStreamMode: boolean;
}

export interface FpgaUsage {
  /** The words that the card has made for this process, leaving out the driver's own checks. */
  words: bigint;
}

/** The `step` of an error from the FPGA back end: what is missing, or where the card failed. */
export type FpgaStep = 'xrt' | 'card' | 'xclbin' | 'self-test' | 'run';
