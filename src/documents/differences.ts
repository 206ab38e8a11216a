// How a document differs from its file, in edits that can be dropped one by one.
import { diffArrays } from 'diff';
import type { RowId } from '../language/ids.js';
import type { Row } from '../language/model.js';
import type { Span } from '../load/markup.js';
import { byteOffset } from './bytes.js';
import type { Document } from './document.js';
import type { Version } from './version.js';

/** A stretch of one version's text, with the rows in it. */
interface Side extends Span {
  ids: RowId[];
  /** How many of the file's rows come before it. */
  index: number;
}

/** A row that has changed, or what stands between two rows that both versions have. */
export interface Stretch {
  saved: Side;
  current: Side;
  /** The row that ends a stretch between rows. There is none at the end of the file. */
  next?: RowId;
  isRow: boolean;
}

/** A moved row has two stretches, and so has a changed row with the rows that a repair has put beside it. */
export type Difference = Stretch[];

function spanOf(version: Version, id: RowId | undefined): Span {
  const { length } = version.decoded.text;
  return id === undefined ? { start: length, end: length } : version.layout.spanOf(version.rowOf(id) as Row);
}

function textOf({ decoded }: Version, { start, end }: Span): string {
  return decoded.text.slice(start, end);
}

/** Cuts a version at the rows that both have: the stretch before each, and then the row itself. */
function sidesOf(version: Version, common: RowId[]): Side[] {
  const ids = version.ids.flat();
  let [offset, index] = [0, 0];
  return [...common, undefined].flatMap((id) => {
    const span = spanOf(version, id);
    const at = id === undefined ? ids.length : ids.indexOf(id, index);
    const between = { start: offset, end: span.start, ids: ids.slice(index, at), index };
    [offset, index] = [span.end, at + 1];
    return id === undefined ? [between] : [between, { ...span, ids: [id], index: at }];
  });
}

function stretchesOf({ saved, current }: Document): Stretch[] {
  const runs = diffArrays(saved.ids.flat(), current.ids.flat());
  const common = runs.flatMap(({ added, removed, value }) => (added || removed ? [] : value));
  const currentSides = sidesOf(current, common);
  return sidesOf(saved, common).flatMap((side, at) => {
    const other = currentSides[at] as Side;
    const isRow = at % 2 === 1;
    const next = isRow ? undefined : common[at / 2];
    return textOf(saved, side) === textOf(current, other) ? [] : { saved: side, current: other, next, isRow };
  });
}

export function differencesOf(document: Document): Difference[] {
  const rootOf = (id: RowId): RowId => {
    const origin = document.origins.get(id) ?? id;
    return origin === id || document.saved.rowOf(id) ? id : rootOf(origin);
  };
  const byRoot = new Map<RowId, Difference>();
  const differences = new Set<Difference>();
  for (const stretch of stretchesOf(document)) {
    const rootsOf = ({ saved, current }: Stretch): RowId[] => [...saved.ids, ...current.ids].map(rootOf);
    const related = new Set(rootsOf(stretch).flatMap((root) => (byRoot.has(root) ? [byRoot.get(root) ?? []] : [])));
    const joined = [...[...related].flat(), stretch].sort((one, other) => one.current.start - other.current.start);
    for (const difference of related) differences.delete(difference);
    for (const root of joined.flatMap(rootsOf)) byRoot.set(root, joined);
    differences.add(joined);
  }
  return [...differences].sort(([one], [other]) => (one?.current.start ?? 0) - (other?.current.start ?? 0));
}

/** The current version, with the very bytes of the saved one in the place of a difference. */
export function withoutDifference({ saved, current }: Document, difference: Difference): Version {
  const bytesAt = ({ bytes, decoded }: Version, offset: number): number => byteOffset(bytes, decoded, offset);
  let [bytes, ids] = [current.bytes, current.ids.flat()];
  for (const { saved: old, current: now } of difference.toReversed()) {
    const restored = saved.bytes.subarray(bytesAt(saved, old.start), bytesAt(saved, old.end));
    const [start, end] = [bytesAt(current, now.start), bytesAt(current, now.end)];
    bytes = Buffer.concat([bytes.subarray(0, start), restored, bytes.subarray(end)]);
    ids = ids.toSpliced(now.index, now.ids.length, ...old.ids);
  }
  const members = current.ids.map((own, caseIndex) => new Set([...own, ...(saved.ids[caseIndex] ?? [])]));
  return current.assembled(
    bytes,
    members.map((ofCase) => ids.filter((id) => ofCase.has(id))),
  );
}
