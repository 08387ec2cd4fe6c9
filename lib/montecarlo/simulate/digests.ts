// What a result records of its input and its model. Stored results hold these, so they never change.
import { tagOf } from '../../common/errors.js';
import { formatKey } from '../../common/key.js';
import { addByte, finishMessage, startMessage } from '../../common/sha256.js';
import { bytesOf } from './input.js';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

const numberView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Of source code, whose meaning does not depend on CRLF or LF. */
export function digestOfCode(bytes: Uint8Array): string {
  startMessage();
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] !== CARRIAGE_RETURN || bytes[i + 1] !== LINE_FEED) addByte(bytes[i]);
  }
  return formatKey(finishMessage());
}

function digestOfText(text: string): string {
  // As UTF-8, in realms with no TextEncoder too.
  const bytes = encodeURIComponent(text).match(/%..|./g) ?? [];
  const byteOf = (each: string): number =>
    each.length === 1 ? each.charCodeAt(0) : parseInt(each.slice(1), 16);
  return digestOfCode(Uint8Array.from(bytes, byteOf));
}

/** What V8 and SpiderMonkey show of any bound function. JavaScriptCore adds its name. */
const placeholders = /* @__PURE__ */ new Set([
  'function () { [native code] }',
  'function() {\n    [native code]\n}',
]);

export function digestOfFunction(model: object): string {
  const text = Function.prototype.toString.call(model);
  if (/\{\s*\[native code\]\s*\}$/.test(text)) placeholders.add(text);
  return digestOfText(text);
}

/** Whether it is of a function with no source text, and so may be that of other functions too. */
export function isDigestOfNoSource(digest: string): boolean {
  return [...placeholders].some((text) => digestOfText(text) === digest);
}

function addNumber(value: number): void {
  // NaN has many forms.
  if (Number.isNaN(value)) numberView.setBigUint64(0, 0x7ff8n << 48n);
  else numberView.setFloat64(0, value);
  for (let i = 0; i < 8; i++) addByte(numberView.getUint8(i));
}

function addText(text: string): void {
  addNumber(text.length);
  for (let i = 0; i < text.length; i++) {
    addByte(text.charCodeAt(i) >> 8);
    addByte(text.charCodeAt(i) & 0xff);
  }
}

/** A letter for its kind, then its size and its parts. `met` numbers the objects added so far. */
function addValue(value: unknown, met: Map<object, number>): void {
  const addLetter = (letter: string): void => {
    addByte(letter.charCodeAt(0));
  };
  if (typeof value === 'number') {
    addLetter('n');
    addNumber(value);
  } else if (typeof value !== 'object' || value === null) {
    addLetter(typeof value === 'string' ? 's' : 'p');
    addText(String(value));
  } else if (met.has(value)) {
    addLetter('r');
    addNumber(met.get(value) as number);
  } else if (ArrayBuffer.isView(value)) {
    met.set(value, met.size);
    addLetter('t');
    addText(tagOf(value));
    addNumber(value.byteLength);
    const bytes = bytesOf(value);
    for (let i = 0; i < bytes.length; i++) addByte(bytes[i]);
  } else {
    met.set(value, met.size);
    const parts: unknown[] = Array.isArray(value) ? value : Object.entries(value).flat();
    addLetter(Array.isArray(value) ? 'a' : 'o');
    addNumber(parts.length);
    for (const part of parts) addValue(part, met);
  }
}

/**
 * Of the `digested` of an `Input`. The order of an object's names counts, and so does a part that is
 * shared, since a model can see both.
 */
export function digestOfInput(value: unknown): string {
  startMessage();
  addValue(value, new Map());
  return formatKey(finishMessage());
}
