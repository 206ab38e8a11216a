// What the terminal and the page both say of findings.
import { formatCells } from '../../language/model.js';
import { plural } from '../../language/text.js';
import { place } from '../../report/wording.js';
import type { Blank, CheckEffect, Content, Edit, Question } from '../findings.js';
import { cellsOfTriple } from '../rows.js';

const MAX_PLACES = 4;

const EFFECTS: Record<CheckEffect, { done: string; warning: string }> = {
  deletes: { done: 'deleted', warning: 'This deletes a check.' },
  weakens: { done: 'weakened', warning: 'This weakens a check.' },
  changes: { done: 'changed', warning: 'This changes a check.' },
};

export function warningOf(effect: CheckEffect): string {
  return EFFECTS[effect].warning;
}

/** Such as `3 edits of checks: 1 deleted, 2 changed`. */
export function checksLine(edits: Edit[]): string {
  const counts = Object.entries(EFFECTS).flatMap(([effect, { done }]) => {
    const count = edits.filter(({ check }) => check === effect).length;
    return count > 0 ? `${count} ${done}` : [];
  });
  return `${plural(edits.length, 'edit')} of ${edits.length === 1 ? 'a check' : 'checks'}: ${counts.join(', ')}`;
}

export function linesOf(content: Content, blanks: Blank[] = []): string[] {
  if (typeof content === 'string') return [content];
  if (content.length === 0) return ['(delete the row)'];
  const isBlank = (at: number): boolean => blanks.some(({ row }) => row === at);
  return content
    .map(cellsOfTriple)
    .map((row, at) => formatCells(isBlank(at) ? { ...row, value: '(your value)' } : row));
}

/** Those that make the same change go together. */
export function groupsOf(edits: Edit[]): Edit[][] {
  const groups = new Map<string, Edit[]>();
  for (const edit of edits) {
    const key = JSON.stringify([edit.from, edit.to, edit.by]);
    groups.set(key, [...(groups.get(key) ?? []), edit]);
  }
  return [...groups.values()];
}

/** How many rows an answer touches, where that is more than one. */
export function reachOf({ also, unreached, rows }: Question): string | undefined {
  const [twins, alike] = [also.filter(({ isTwin }) => isTwin), also.filter(({ isTwin }) => !isTwin)];
  const places = alike.slice(0, MAX_PLACES).map(place).join(', ') + (alike.length > MAX_PLACES ? ', …' : '');
  const parts = [
    'this one',
    ...(alike.length > 0 ? [`${alike.length} more with the same break (${places})`] : []),
    ...(unreached.length > 0
      ? [`${unreached.length} not yet reached, if ${unreached.length === 1 ? 'it breaks' : 'they break'} too`]
      : []),
    ...(twins.length > 0 ? [`${plural(twins.length, 'negated check')} that cannot fail now`] : []),
  ];
  return rows > 1
    ? `The answer serves ${unreached.length > 0 ? 'up to ' : ''}${rows} rows: ${parts.join('; ')}.`
    : undefined;
}
