import type { Row } from '../../language/model.js';

const origins = new WeakMap<Row, number>();

/**
 * Notes where in its file a row was read, since rows may share a line.
 * @param origin Its offset in the text or, in a `.side` project, how many commands stand before it.
 */
export function noteOrigin(row: Row, origin: number): void {
  origins.set(row, origin);
}

/** Gives nothing for a row that the reader has added to spell out the row before it. */
export function originOf(row: Row): number | undefined {
  return origins.get(row);
}
