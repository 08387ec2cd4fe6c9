/** The 32-bit FNV-1a hash (Fowler, Noll and Vo) of bytes, or of ASCII text. */
export function fnv1a(data: Uint8Array | string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < data.length; i++)
    hash = Math.imul(hash ^ (typeof data === 'string' ? data.charCodeAt(i) : data[i]), 0x01000193);
  return hash >>> 0;
}
