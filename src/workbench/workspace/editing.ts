import { InputError } from '../../language/errors.js';
import { type Cells, haveSameCells } from '../../language/model.js';
import { parseRow, rowText } from '../../language/row-text.js';
import { plural } from '../../language/text.js';
import type { RowId } from '../../language/ids.js';
import type { Editing } from '../workspace-api.js';
import type { Files } from './files.js';
import { addCase, addToSuite } from './new-cases.js';
import type { Parts } from './parts.js';
import type { Review } from './review.js';
import { revise } from './revising.js';
import type { Runner } from './runner.js';
import { rowInComment } from './sheets.js';

/** Most formats would lose the spaces at a cell's ends, so those are not taken for a part of it. */
function tidied(cells: Cells, old?: Cells): Cells {
  if (cells.command.trim() === '') throw new InputError('A row needs a command');
  const cell = (name: keyof Cells): string => (cells[name] === old?.[name] ? cells[name] : cells[name].trim());
  return { command: cell('command'), target: cell('target'), value: cell('value') };
}

function fitsInComment(cells?: Cells): boolean {
  const readsAsMarkup = /--!?>|&#\d+;/;
  return cells !== undefined && haveSameCells(parseRow(rowText(cells)), cells) && !readsAsMarkup.test(rowText(cells));
}

export function editingIn(parts: Parts, files: Files, review: Review, runner: Runner): Editing {
  const { editor, cases, archive } = parts;
  const refuseDuringRun = (): void => {
    if (!runner.isIdle) throw new InputError('A run is using the files. Let it end, or stop it');
  };
  const edit = <Result>(work: () => Result): Result => {
    runner.refuseDuringRepair();
    return editor.together(work);
  };
  const cellsOf = (id: RowId): Cells | undefined => editor.documentAt({ before: id }).current.cellsOf(id);

  return {
    change(id, cells) {
      const old = cellsOf(id);
      const wanted = tidied(cells, old);
      if (!haveSameCells(old, wanted)) edit(() => editor.change(id, wanted));
      runner.memory.faults.forget(id);
    },
    insert: (spot, rows) =>
      edit(
        () =>
          editor.insert(
            cases.placeOf(spot),
            rows.map((row) => tidied(row)),
          ).ids,
      ),
    delete: (ids) => edit(() => ids.forEach((id) => editor.delete(id))),
    move(ids, spot) {
      edit(() => ids.forEach((id) => editor.move(id, cases.placeOf(spot))));
      for (const id of ids) runner.debugging?.noteMove(id);
    },
    revise: (revisions, reason) => revise({ parts, review, runner }, revisions, reason),
    comment: (id, text) => void (text.trim() !== '' && edit(() => editor.comment(id, text.trim()))),
    changeComment: (spot, text) => void edit(() => editor.changeComment(cases.placeOf(spot), spot.index, text.trim())),
    commentOut(ids) {
      if (!ids.map(cellsOf).every(fitsInComment)) throw new InputError('A comment could not hold that row as it is');
      edit(() => ids.forEach((id) => editor.commentOut(id)));
    },
    commentIn(spot) {
      const place = cases.placeOf(spot);
      const document = editor.documentAt(place);
      const text = document.current.commentsAt(document.positionOf(place) ?? { caseIndex: 0 })[spot.index];
      const row = rowInComment(text ?? '', archive.catalogue);
      if (!row) throw new InputError('This comment does not read as a row');
      return edit(() => editor.commentIn(place, spot.index, row)).ids[0] as RowId;
    },
    undo() {
      runner.refuseDuringRepair();
      editor.undo();
    },
    redo() {
      runner.refuseDuringRepair();
      editor.redo();
    },
    drop(file, key) {
      if (parts.setting.isForAgent) runner.refuseWhileRowsRun();
      edit(() => review.drop(file, key));
      // A later repair must not put a dropped answer back unasked.
      runner.memory.precedents = [];
    },
    save() {
      runner.refuseDuringRepair();
      review.refuseUnexplained();
      const count = editor.unsaved.length;
      const refusals = files.save();
      archive.revision++;
      const text = [`Saved ${plural(count - refusals.length, 'file')}`, ...refusals].join('. ');
      parts.notify({ text, isProblem: refusals.length > 0, fades: refusals.length === 0 });
    },
    async resolveConflict(file, keep) {
      refuseDuringRun();
      if (keep === 'mine') files.overwrite(file);
      else if (files.conflicts.has(file)) await files.reload([file]);
      archive.revision++;
      parts.notify({ text: keep === 'mine' ? `Saved ${file}` : `Read again: ${file}`, fades: true });
    },
    addCase: async (name, groupId) => (refuseDuringRun(), addCase(parts, files, name, groupId)),
    addToSuite: async (caseId, groupId) => (refuseDuringRun(), addToSuite(parts, files, caseId, groupId)),
  };
}
