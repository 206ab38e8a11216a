import type { Row } from './model.js';

/** Stays with a row through every edit, while its line and its index change. It is unique within the process. */
export type RowId = number;

// Ids are kept beside the rows, because a program may build rows of its own, or compare ours with its copies.
const ids = new WeakMap<Row, RowId>();
let lastId = 0;

export function newId(): RowId {
  return ++lastId;
}

export function idOf(row: Row): RowId {
  if (!ids.has(row)) ids.set(row, newId());
  return ids.get(row) as RowId;
}

/** Makes an object stand for the row with this id. */
export function withId(id: RowId, row: Row): Row {
  ids.set(row, id);
  return row;
}
