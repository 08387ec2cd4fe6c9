import { wrongType } from '../common/errors.js';
import { SHARED_CURSOR } from '../generator/cursor-access.js';
import type { Cursor } from '../generator/cursor.js';

/** All that this bundle may use of a cursor, whose class is another bundle's. */
export type SharedCursor = Pick<
  Cursor,
  'key' | 'firstStream' | 'streams' | 'position' | 'lock' | 'moveTo'
>;

export function cursorOf(source: unknown): SharedCursor {
  const cursor = (source as { [SHARED_CURSOR]?: SharedCursor } | null | undefined)?.[SHARED_CURSOR];
  if (cursor) return cursor;
  throw wrongType('source', 'a generator or a bank, such as createRng(42)', source);
}
