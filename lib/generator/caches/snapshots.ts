// A generator's `state`. Searches and undo stacks save and restore it between every few draws, so a
// cursor remembers its latest, whose key then need not be formatted or parsed again.
//
// Without it, a loop that saves, draws and restores runs at 0.01 of the speed.
import type { WordBuffer } from '../../distributions/word-buffer.js';
import { openSaved, RNG_FORMAT, savedRngOf, type SavedRng } from '../saved-state.js';

export interface Snapshot {
  readonly state: Readonly<SavedRng>;
  /** Its position is `origin + taken`. */
  readonly origin: bigint;
  readonly taken: number;
  /** `origin` as a number, which is quicker to format, and exact below 2^53. */
  readonly roughOrigin: number;
}

type WithSnapshot = WordBuffer & { snapshot: Snapshot | undefined };

export function stateOf(cursor: WithSnapshot): Readonly<SavedRng> {
  const { snapshot, origin } = cursor;
  const taken = cursor.next - cursor.start;
  const hasSameOrigin = snapshot?.origin === origin;
  if (hasSameOrigin && snapshot.taken === taken) return snapshot.state;
  const roughOrigin = hasSameOrigin ? snapshot.roughOrigin : Number(origin);
  const state: SavedRng = snapshot
    ? {
        format: RNG_FORMAT,
        key: snapshot.state.key,
        stream: snapshot.state.stream,
        position: roughOrigin < 2 ** 52 ? `${roughOrigin + taken}` : String(cursor.position),
      }
    : savedRngOf(cursor);
  cursor.snapshot = { state: Object.freeze(state), origin, taken, roughOrigin };
  return state;
}

export function setState(cursor: WithSnapshot, saved: unknown): void {
  const { snapshot } = cursor;
  if (!snapshot || saved !== snapshot.state) {
    const known = snapshot && { text: snapshot.state.key, key: cursor.key };
    const opened = openSaved(saved, RNG_FORMAT, (state) => state, known);
    const isSameStream = opened.key === cursor.key && opened.firstStream === cursor.firstStream;
    if (isSameStream) cursor.seek(opened.position);
    else cursor.loadState(opened);
  } else if (snapshot.origin === cursor.origin && snapshot.taken < cursor.end - cursor.start) {
    // A locked cursor has an empty buffer, so there is no need for `checkFree` here.
    cursor.next = cursor.start + snapshot.taken;
  } else {
    cursor.seek(snapshot.origin + BigInt(snapshot.taken));
  }
}
