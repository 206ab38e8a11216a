// The unsaved edits of an archive, as a person reads and drops them.
import { diffArrays } from 'diff';
import { type Difference, type Stretch, differencesOf, withoutDifference } from '../../documents/differences.js';
import type { Document } from '../../documents/document.js';
import type { Version } from '../../documents/version.js';
import { InputError } from '../../language/errors.js';
import { type RowId, idOf } from '../../language/ids.js';
import type { Cells, Row } from '../../language/model.js';
import { joinReasons } from '../../repair/drafts.js';
import { isAction, isCheck, tripleOf } from '../../repair/rows.js';
import type { EditView, FileChanges } from '../workspace-api.js';
import { type CheckEdit, type Surroundings, checkEditOf, checkedVariablesIn } from './check-edits.js';
import { hashOf } from './hash.js';
import type { Parts } from './parts.js';
import { wordingOfRow } from './wording.js';

/** "ok" tells a person nothing. */
export const MIN_REASON = 10;
const MAX_NEXT_CHECKS = 20;

interface Item extends Omit<EditView['lines'][number], 'sign'> {
  /** A changed password reads the same. */
  identity: string;
}

function itemsOf(version: Version, ids: RowId[], { isRow, next }: Stretch): Item[] {
  const commentsAbove = (id: RowId): string[] => version.rowOf(id)?.comments ?? [];
  const comment = (text: string): Item => ({ text: `# ${text}`, identity: text });
  const row = (id: RowId): Item => {
    const cells = version.cellsOf(id) as Cells;
    return { text: wordingOfRow(cells), identity: JSON.stringify(cells), line: version.rowOf(id)?.line, id, cells };
  };
  const atEnds = (): string[] => version.ids.flatMap((_, caseIndex) => version.commentsAt({ caseIndex }));
  const after = isRow ? [] : [...atEnds(), ...(next === undefined ? [] : commentsAbove(next))];
  return [...ids.flatMap((id) => [...commentsAbove(id).map(comment), row(id)]), ...after.map(comment)];
}

function linesOf({ saved, current }: Document, stretch: Stretch): EditView['lines'] {
  let [old, now] = [itemsOf(saved, stretch.saved.ids, stretch), itemsOf(current, stretch.current.ids, stretch)];
  // The comments above a changed row belong to the stretch before it.
  if (stretch.isRow && old.at(-1)?.identity !== now.at(-1)?.identity) [old, now] = [old.slice(-1), now.slice(-1)];
  const runs = diffArrays(old, now, { comparator: (one, other) => one.identity === other.identity });
  return runs
    .filter(({ added, removed }) => added || removed)
    .flatMap(({ added, value }) =>
      value.map(({ text, line, id, cells }) => ({ sign: added ? '+' : '-', line, text, id, cells }) as const),
    );
}

function leadingChecks(rows: Cells[]): Cells[] {
  const end = rows.findIndex(isAction);
  return rows.slice(0, end < 0 ? undefined : end).filter(isCheck);
}

function idsIn(difference: Difference): RowId[] {
  return difference.flatMap(({ saved, current }) => [...current.ids, ...saved.ids]);
}

/** It names what an edit is, so that a tab which shows an older list cannot drop another. */
function keyOf({ current }: Document, difference: Difference): string {
  const sides = difference.map((one) => [
    one.saved.start,
    current.decoded.text.slice(one.current.start, one.current.end),
  ]);
  return hashOf(sides).slice(0, 16);
}

export class Review {
  readonly #known = new WeakMap<Version, { saved: Version; differences: Difference[] }>();
  #checked?: { revision: number; variables: Set<string> };

  constructor(private readonly parts: Parts) {}

  #differencesOf(document: Document): Difference[] {
    const { saved, current } = document;
    const known = this.#known.get(current);
    const differences = known?.saved === saved ? known.differences : differencesOf(document);
    this.#known.set(current, { saved, differences });
    return differences;
  }

  get count(): number {
    return this.parts.editor.unsaved.reduce((sum, document) => sum + this.#differencesOf(document).length, 0);
  }

  #isChecked(variable: string): boolean {
    const { archive, cases } = this.parts;
    const { revision } = archive;
    if (this.#checked?.revision !== revision) this.#checked = { revision, variables: checkedVariablesIn(cases.rows) };
    return this.#checked.variables.has(variable);
  }

  #surroundings(nextChecks: Cells[]): Surroundings {
    return { nextChecks, isChecked: (variable) => this.#isChecked(variable) };
  }

  /** @param id The row that would be replaced. */
  checkEditOf(old: Cells[], now: Cells[], id: RowId): CheckEdit | undefined {
    const rows = this.parts.cases.rows;
    const at = rows.findIndex((row) => idOf(row) === id);
    return checkEditOf(old, now, this.#surroundings(leadingChecks(rows.slice(at + 1, at + 1 + MAX_NEXT_CHECKS))));
  }

  /** It goes by the rows as they are read, since a format may spell a command in its own way. */
  #checkEditIn({ saved, current }: Document, difference: Difference): CheckEdit | undefined {
    const old = difference.flatMap((stretch) => stretch.saved.ids.map((id) => saved.rowOf(id) as Row));
    const now = difference.flatMap((stretch) => stretch.current.ids.map((id) => current.rowOf(id) as Row));
    const ids = current.ids.flat();
    const nextChecks = difference.flatMap(({ current: { index, ids: own } }) => {
      const next = ids.slice(index + own.length, index + own.length + MAX_NEXT_CHECKS);
      return leadingChecks(next.map((id) => current.rowOf(id) as Row));
    });
    return checkEditOf(old, now, this.#surroundings(nextChecks));
  }

  /** The warning of each edit that touches a check, by a key that lasts until its effect is another. */
  get checkEdits(): Map<string, string> {
    const warnings = new Map<string, string>();
    for (const document of this.parts.editor.unsaved) {
      for (const difference of this.#differencesOf(document)) {
        const edit = this.#checkEditIn(document, difference);
        const key = edit && hashOf([document.file, difference[0]?.saved.index, edit.rows.map(tripleOf)]);
        if (key) warnings.set(key, `${document.file}, ${edit.rows[0]?.command}: ${edit.warning}`);
      }
    }
    return warnings;
  }

  demandReason(warning: string, reason = ''): void {
    if (!this.parts.setting.isForAgent || reason.trim().length >= MIN_REASON) return;
    throw new InputError(
      `Nothing was changed. ${warning} Send it again with a reason: a sentence that tells a person why the test was out of date. If it was not, say that the application is wrong`,
    );
  }

  /** An edit can come to touch a check through a later one, such as a new check of a variable that it sets. */
  refuseUnexplained(): void {
    const edits = this.parts.setting.isForAgent ? this.changes().flatMap((file) => file.edits) : [];
    const unexplained = edits.find(({ warning, reason }) => warning !== undefined && reason === undefined);
    const id = unexplained?.lines.findLast((line) => line.id !== undefined)?.id;
    if (unexplained)
      throw new InputError(
        `Nothing was saved. The edit of r${id} has no reason. ${unexplained.warning} Discard it, and make it again with a reason`,
      );
  }

  #viewOf(document: Document, difference: Difference, reasons: Map<RowId, string[]>): EditView {
    const { cases } = this.parts;
    const ids = idsIn(difference);
    const shown = [...ids, difference[0]?.next].find((id) => id !== undefined && document.current.rowOf(id));
    const spot =
      (shown === undefined ? undefined : cases.spotOf(shown)) ?? cases.spotAt({ file: document.file, line: 0 });
    const lines = difference.flatMap((stretch) => linesOf(document, stretch));
    return {
      ...(spot ?? { caseId: 0 }),
      key: keyOf(document, difference),
      lines: lines.length > 0 ? lines : [{ sign: '+', text: '(the same rows, written otherwise)' }],
      reason: joinReasons(ids.flatMap((id) => reasons.get(id) ?? [])) || undefined,
      warning: this.#checkEditIn(document, difference)?.warning,
    };
  }

  changes(): FileChanges[] {
    const { editor } = this.parts;
    return editor.unsaved.map((document) => {
      const reasons = editor.reasonsIn(document);
      const edits = this.#differencesOf(document).map((difference) => this.#viewOf(document, difference, reasons));
      return { file: document.file, edits };
    });
  }

  drop(file: string, key: string): void {
    const { editor } = this.parts;
    const document = editor.documentOf(file);
    const difference = document && this.#differencesOf(document).find((one) => keyOf(document, one) === key);
    if (!difference) throw new InputError('That edit has changed meanwhile, so it was not dropped');
    editor.restore(document, withoutDifference(document, difference), idsIn(difference));
  }
}
