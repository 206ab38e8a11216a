import { loadsPage } from '../language/catalogue/cells.js';
import { traitsOf } from '../language/catalogue/index.js';
import { idOf } from '../language/ids.js';
import type { Cells } from '../language/model.js';
import type { Draft, Drafts } from './drafts.js';
import { areSameRows } from './rows.js';

/** A draft that is only a row between the way into a frame and the way back. */
function partsOf(draft: Draft): { way: Cells[]; own: Cells; back: Cells[] } | undefined {
  const rows = draft.group.map(({ cells }) => cells);
  const at = draft.group.findIndex(({ id }) => id === idOf(draft.row));
  const [way, own, back] = [rows.slice(0, at), rows[at], rows.slice(at + 1)];
  const isWrapped = way.length > 0 && [...way, ...back].every(({ command }) => traitsOf(command).selects === 'frame');
  return own && isWrapped && draft.by === 'repair' ? { way, own, back } : undefined;
}

/** Each row that has moved into a frame gets its own way in and out. Neighbours in one frame need only one of each. */
export function joinFrameRows(drafts: Drafts): void {
  const wrapped = drafts.all
    .filter(({ row }) => drafts.draftsOf(row).length === 1)
    .flatMap((draft) => {
      const parts = partsOf(draft);
      return parts ? { draft, ...parts, ...drafts.spotOf(draft.row, 'row') } : [];
    });
  type Wrapped = (typeof wrapped)[number];
  const leadsTo = (one: Wrapped, next: Wrapped): boolean =>
    one.file === next.file &&
    one.position + 1 === next.position &&
    !loadsPage(one.own) &&
    areSameRows([...one.way, ...one.back], [...next.way, ...next.back]);
  for (const one of wrapped) {
    const isInside = wrapped.some((before) => leadsTo(before, one));
    const staysInside = wrapped.some((next) => leadsTo(one, next));
    if (!isInside && !staysInside) continue;
    const { row, by, reason, key, picture } = one.draft;
    const rows = [...(isInside ? [] : one.way), one.own, ...(staysInside ? [] : one.back)];
    drafts.withdraw(one.draft);
    if (rows.length > 1) drafts.replace(row, rows, { by, reason, key, picture });
  }
}
