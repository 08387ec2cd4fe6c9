import { isUtf8 } from 'node:buffer';

/**
 * Text from UTF-8, or from the UTF-16 that Windows editors and PowerShell save, with or without a BOM.
 * `isStrict` refuses any other encoding, which would lose its letters and still parse.
 */
export function decode(bytes: Uint8Array, isStrict = false): string {
  const isLittle = bytes[0] === 0xff || bytes[1] === 0;
  const isBig = bytes[0] === 0xfe || bytes[0] === 0;
  if (isLittle || isBig) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return (isBig ? units.swap16() : units).toString('utf16le').replace(/^\uFEFF/, '');
  }
  const text = new TextDecoder().decode(bytes).replace(/^\uFEFF/, '');
  if (!isStrict || isUtf8(bytes)) return text;
  const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
  throw new Error(`line ${line} is not UTF-8: save the file as UTF-8`);
}
