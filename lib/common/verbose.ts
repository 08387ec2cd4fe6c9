declare global {
  /** Defined only by the build of `thundering/lite`, which drops some fast paths to stay small. */
  var THUNDERING_IS_LITE: true | undefined;
}

/**
 * Marks a long part of an error's message, which lite leaves out to stay small. There this function is
 * empty, so the bundler removes its calls with their text.
 */
export function verbose(text: string): string | undefined {
  if (!globalThis.THUNDERING_IS_LITE) return text;
}
