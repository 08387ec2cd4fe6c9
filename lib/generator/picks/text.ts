import { checkWhole } from '../../common/checks.js';
import { outOfRange, wrongType } from '../../common/errors.js';
import { drawBelow } from '../../distributions/algorithms/whole-numbers.js';
import { takeWords } from '../../distributions/word-buffer.js';
import type { Cursor } from '../cursor.js';
import { codePointsOf, MAX_PICKS } from './items.js';
import { withRollback } from './rollback.js';

const ALPHANUMERIC = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const HEX = '0123456789abcdef';

/** The bytes that a fill of 16 gives, with the version and the variant set. */
export function drawUuid(cursor: Cursor): string {
  const at = takeWords(cursor, 4);
  let text = '';
  for (let i = 0; i < 16; i++) {
    let byte = (cursor.words[at + (i >> 2)] >>> (8 * (i & 3))) & 0xff;
    if (i === 6) byte = (byte & 0x0f) | 0x40;
    if (i === 8) byte = (byte & 0x3f) | 0x80;
    if (i >= 4 && i <= 10 && i % 2 === 0) text += '-';
    text += HEX[byte >> 4] + HEX[byte & 15];
  }
  return text;
}

/** Every JavaScript engine allows a string of this many UTF-16 units. */
const MAX_TEXT = 2 ** 28;

function lettersOf(alphabet: unknown, length: number): ArrayLike<string> {
  if (typeof alphabet === 'string') return codePointsOf(alphabet);
  if (!Array.isArray(alphabet))
    throw wrongType('alphabet', 'a string, or an array of strings', alphabet);
  const count = checkWhole('alphabet.length', alphabet.length, 0, MAX_PICKS);
  return Array.from({ length: count }, (_, i) => {
    const letter: unknown = alphabet[i];
    if (typeof letter !== 'string') throw wrongType(`alphabet[${i}]`, 'a string', letter);
    const most = length * letter.length;
    if (most > MAX_TEXT)
      throw outOfRange(`length * alphabet[${i}].length`, `at most ${MAX_TEXT}`, most);
    return letter;
  });
}

export function drawString(
  cursor: Cursor,
  length: number,
  alphabet: unknown = ALPHANUMERIC,
): string {
  checkWhole('length', length, 0, MAX_PICKS);
  const letters = lettersOf(alphabet, length);
  if (letters.length === 0) throw outOfRange('alphabet.length', 'at least 1', 0);
  return withRollback(cursor, () => {
    const picked = new Array<string>(length);
    for (let i = 0; i < length; i++) picked[i] = letters[drawBelow(cursor, letters.length)];
    return picked.join('');
  });
}
