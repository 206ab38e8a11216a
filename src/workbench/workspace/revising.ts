// Several edits as one step, with one reason, from a client that cannot see the page or the passwords.
import { InputError } from '../../language/errors.js';
import { type RowId, newId } from '../../language/ids.js';
import type { Cells } from '../../language/model.js';
import { identify } from '../../repair/drafts.js';
import { refuseUnknownCommands } from '../commands.js';
import type { Revision } from '../workspace-api.js';
import type { Parts } from './parts.js';
import type { Review } from './review.js';
import type { Runner } from './runner.js';
import { existingRow } from './sheets.js';
import { withoutStandIns } from './stand-ins.js';

/** The rows that stand in the place of one. Those that are only added have it among them. */
interface Replacement {
  id: RowId;
  old: Cells;
  rows: { id: RowId; cells: Cells }[];
}

async function replacementFor(parts: Parts, runner: Runner, revision: Revision): Promise<Replacement> {
  const { id, change, replace, before = [], after = [] } = revision;
  const { command, target, value } = existingRow(parts, id);
  const old = { command, target, value };
  const wanted = replace ?? (change && [{ ...old, ...change }]);
  if (wanted && runner.memory.faults.has(id))
    throw new InputError(`You have said that r${id} is right and the application is wrong. Withdraw that first`);
  const given = [...before, ...(wanted ?? [old]), ...after];
  const rows = await withoutStandIns(parts, runner.page, given, old);
  const added = (some: Cells[]): Replacement['rows'] => some.map((cells) => ({ id: newId(), cells }));
  const end = rows.length - after.length;
  const own = identify(rows.slice(before.length, end), [{ id, cells: old }]);
  return { id, old, rows: [...added(rows.slice(0, before.length)), ...own, ...added(rows.slice(end))] };
}

/** Gives the rows that stand in the places of the revised ones. */
export async function revise(
  { parts, review, runner }: { parts: Parts; review: Review; runner: Runner },
  revisions: Revision[],
  reason?: string,
): Promise<RowId[]> {
  const { editor, archive } = parts;
  const twice = revisions.find(({ id }, at) => revisions.findIndex((other) => other.id === id) !== at);
  if (twice) throw new InputError(`Two edits name r${twice.id}. Send one edit for each row`);
  const replacements: Replacement[] = [];
  for (const revision of revisions) replacements.push(await replacementFor(parts, runner, revision));
  runner.refuseWhileRowsRun();

  const present = runner.debugging?.presentRow;
  const catalogue = runner.page?.caseParts.suite.scripts.catalogue ?? archive.catalogue;
  const checkEdits = review.checkEdits;
  editor.together(() => {
    for (const { id, old, rows } of replacements) {
      const { document } = editor.replace(id, rows);
      const withNewCommand = rows.filter(({ cells }) => cells.command !== old.command).map((row) => row.id);
      refuseUnknownCommands(document, withNewCommand, catalogue);
    }
    const [, warning] = [...review.checkEdits].find(([key]) => !checkEdits.has(key)) ?? [];
    if (warning !== undefined) review.demandReason(warning, reason);
  }, reason);

  const atPause = replacements.find(({ id }) => id === present);
  if (atPause) runner.debugging?.goOnWith(atPause.rows, atPause.old);
  return replacements.flatMap(({ rows }) => rows.map(({ id }) => id));
}
