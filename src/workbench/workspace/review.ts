// The unsaved edits of an archive, as a person reads and drops them.
import { diffArrays } from 'diff';
import { type Difference, type Stretch, differencesOf, withoutDifference } from '../../documents/differences.js';
import type { Document } from '../../documents/document.js';
import type { Version } from '../../documents/version.js';
import { InputError } from '../../language/errors.js';
import type { RowId } from '../../language/ids.js';
import { type Cells, haveSameCells } from '../../language/model.js';
import { effectOnCheck } from '../../repair/check-effects.js';
import { warningOf } from '../../repair/output/wording.js';
import { isCheck } from '../../repair/rows.js';
import type { EditView, FileChanges } from '../workspace-api.js';
import { hashOf } from './hash.js';
import type { Parts } from './parts.js';
import { wordingOfRow } from './wording.js';

interface Item {
  text: string;
  /** A changed password reads the same. */
  identity: string;
  line?: number;
}

function itemsOf(version: Version, ids: RowId[], { isRow, next }: Stretch): Item[] {
  const commentsAbove = (id: RowId): string[] => version.rowOf(id)?.comments ?? [];
  const comment = (text: string): Item => ({ text: `# ${text}`, identity: text });
  const row = (id: RowId): Item => {
    const cells = version.cellsOf(id) as Cells;
    return { text: wordingOfRow(cells), identity: JSON.stringify(cells), line: version.rowOf(id)?.line };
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
    .flatMap(({ added, value }) => value.map(({ text, line }) => ({ sign: added ? '+' : '-', line, text }) as const));
}

function warningAbout({ saved, current }: Document, difference: Difference): string | undefined {
  const old = difference.flatMap((stretch) => stretch.saved.ids.map((id) => saved.cellsOf(id) as Cells));
  const now = difference.flatMap((stretch) => stretch.current.ids.map((id) => current.cellsOf(id) as Cells));
  const isNew = (row: Cells): boolean => !old.some((other) => haveSameCells(other, row));
  const lost = old.filter((row) => isCheck(row) && !now.some((other) => haveSameCells(other, row)));
  const effects = lost.map((row, at) => effectOnCheck(row, now.filter(isNew).slice(at), false));
  const effect = (['deletes', 'weakens', 'changes'] as const).find((one) => effects.includes(one));
  return effect && warningOf(effect);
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
  /** Why a repair has edited a row. */
  readonly reasons = new Map<RowId, string>();
  readonly #known = new WeakMap<Version, { saved: Version; differences: Difference[] }>();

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

  #viewOf(document: Document, difference: Difference): EditView {
    const { cases } = this.parts;
    const ids = difference.flatMap(({ saved, current }) => [...current.ids, ...saved.ids]);
    const shown = [...ids, difference[0]?.next].find((id) => id !== undefined && document.current.rowOf(id));
    const spot =
      (shown === undefined ? undefined : cases.spotOf(shown)) ?? cases.spotAt({ file: document.file, line: 0 });
    const lines = difference.flatMap((stretch) => linesOf(document, stretch));
    return {
      ...(spot ?? { caseId: 0 }),
      key: keyOf(document, difference),
      lines: lines.length > 0 ? lines : [{ sign: '+', text: '(the same rows, written otherwise)' }],
      reason: ids.map((id) => this.reasons.get(id)).find(Boolean),
      warning: warningAbout(document, difference),
    };
  }

  changes(): FileChanges[] {
    return this.parts.editor.unsaved.map((document) => ({
      file: document.file,
      edits: this.#differencesOf(document).map((difference) => this.#viewOf(document, difference)),
    }));
  }

  drop(file: string, key: string): void {
    const { editor } = this.parts;
    const document = editor.documentOf(file);
    const difference = document && this.#differencesOf(document).find((one) => keyOf(document, one) === key);
    if (!difference) throw new InputError('That edit has changed meanwhile, so it was not dropped');
    editor.restore(document, withoutDifference(document, difference));
  }
}
