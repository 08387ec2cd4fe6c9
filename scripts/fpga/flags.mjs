// Values on the FPGA commands' command lines.
import { MAX_UNITS } from './rtl.mjs';
import { DIES } from './u250.mjs';

/**
 * @param {string} flag
 * @param {string} text
 * @param {number} min
 * @param {number} max
 */
export function wholeNumber(flag, text, min, max) {
  const value = Number(text);
  if (/^\d+$/.test(text) && value >= min && value <= max) return value;
  throw new RangeError(`--${flag} must be a whole number from ${min} to ${max}, not "${text}"`);
}

/**
 * The flags that give a card's size, for `parseArgs`, and their lines of help.
 * @param {number} dies
 * @param {{ PiUnits: number, OptionUnits: number, Stream: number }} size
 */
export function sizeFlags(dies, { PiUnits, OptionUnits, Stream }) {
  const options = /** @type {const} */ ({
    dies: { type: 'string', default: String(dies) },
    'pi-units': { type: 'string', default: String(PiUnits) },
    'option-units': { type: 'string', default: String(OptionUnits) },
    stream: { type: 'boolean', default: Stream > 0 },
    'no-stream': { type: 'boolean', default: false },
  });
  const help = `\
  --dies N           From 1 to ${DIES}, each with a compute unit and a DDR bank (default: ${dies}).
  --pi-units N       On each die. From 0, which leaves them out, to ${MAX_UNITS} (default: ${PiUnits}).
  --option-units N   The same for option pricing (default: ${OptionUnits}).
  --stream           Build the stream modes, for fills of words and float32 normals${Stream ? ' (default)' : ''}.
  --no-stream        Leave them out${Stream ? '' : ' (default)'}.`;
  return { options, help };
}

/**
 * @param {Record<'dies' | 'pi-units' | 'option-units', string> &
 *   Record<'stream' | 'no-stream', boolean>} values
 */
export const readSize = (values) => ({
  dies: wholeNumber('dies', values.dies, 1, DIES),
  piUnits: wholeNumber('pi-units', values['pi-units'], 0, MAX_UNITS),
  optionUnits: wholeNumber('option-units', values['option-units'], 0, MAX_UNITS),
  stream: values.stream && !values['no-stream'],
});
