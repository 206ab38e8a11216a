// Puts the answers of a file into the rows that it names, before the run starts.
import path from 'node:path';
import { type Cells, type Row, formatCells, haveSameCells } from '../language/model.js';
import { displayPath } from '../load/files.js';
import { takeAnswer } from './answer-checks.js';
import type { Answer, AnswerSheet, Place } from './answer-file.js';
import type { Break } from './breaks/break.js';
import type { Content, Spot } from './findings.js';
import { type Precedent, adapted } from './precedents.js';
import { areSameRows, cellsOfTriple } from './rows.js';
import type { RepairSession } from './session.js';
import { staleKeyOf } from './twin-rows.js';

function wordingOf(content: Content): string {
  return typeof content === 'string' ? content : content.map(cellsOfTriple).map(formatCells).join('; ') || '[]';
}

function rowsWith(own: Cells, cell: Spot['cell'], content: Content): Cells[] {
  return typeof content === 'string' ? [{ ...own, [cell]: content }] : content.map(cellsOfTriple);
}

class AnswerApplier {
  /** By their full paths, with the rows that they have before any edit. */
  readonly #files: Map<string, Row[]>;

  constructor(private readonly session: RepairSession) {
    const { drafts } = session;
    this.#files = new Map(drafts.files.map((file) => [path.resolve(file), drafts.rowsOf(file)]));
  }

  hasFile({ file }: Place): boolean {
    return this.#files.has(path.resolve(file));
  }

  /** Whether the file has this content, from the row on. */
  #holds(row: Row, cell: Spot['cell'], content: Content): boolean {
    const { drafts } = this.session;
    if (typeof content === 'string') return cell !== 'row' && drafts.savedCellsOf(row)[cell] === content;
    const rows = this.#files.get(path.resolve(row.file)) ?? [];
    const there = rows.slice(rows.indexOf(row)).slice(0, content.length);
    const isThere = (cells: Cells, at: number): boolean =>
      there[at] !== undefined &&
      (haveSameCells(drafts.savedCellsOf(there[at]), cells) || haveSameCells(there[at], cells));
    return content.length > 0 && content.map(cellsOfTriple).every(isThere);
  }

  /** The row that an answer is for, and whether the answer has been written there already. */
  #find({ file, line, position, cell }: Place, { from, to }: Answer): { row: Row; isWritten: boolean } | undefined {
    const onLine = (this.#files.get(path.resolve(file)) ?? []).filter((row) => row.line === line);
    const holding = (content: Content): Row[] => onLine.filter((row) => this.#holds(row, cell, content));
    const isNamed = (row: Row): boolean => this.session.drafts.spotOf(row, cell).position === position;
    const [written] = JSON.stringify(from) === JSON.stringify(to) ? [] : holding(to);
    const isOnlyAdded = written !== undefined && Array.isArray(to) && holding(from).includes(written);
    const named = holding(from).find(isNamed) ?? (written && position !== undefined ? undefined : holding(from)[0]);
    if (named && !isOnlyAdded) return { row: named, isWritten: false };
    return written && { row: written, isWritten: true };
  }

  #put(row: Row, rows: Cells[], precedent: Precedent, answer: Answer): void {
    const { session } = this;
    const {
      cell,
      candidates = [],
      kind = cell === 'row' ? 'flow' : cell === 'target' ? 'locator' : 'expectation',
    } = answer;
    const own = session.drafts.savedCellsOf(row);
    if (areSameRows(rows, [own])) return void session.kept.add(row);
    const proposals = candidates.map(({ to, reason, blanks }) => ({ rows: rowsWith(own, cell, to), reason, blanks }));
    const key = staleKeyOf(precedent);
    const broken: Break = { row, key, kind, cell: cell === 'row' ? undefined : cell, problem: '', proposals };
    // The other cell may have an answer of its own.
    const isText = typeof answer.to === 'string' && cell !== 'row';
    const merged = isText ? [{ ...session.drafts.cellsOf(row), [cell]: rows[0]?.[cell] }] : rows;
    const reason = answer.reason ?? 'You chose it';
    takeAnswer(session, broken, merged, { reason, precedent, scope: isText ? 'row' : 'group' });
  }

  apply(answer: Answer): void {
    const { session } = this;
    const { file, line, cell, from, to, also = [] } = answer;
    const found = this.#find(answer, answer);
    if (!found) {
      const problem = `the ${cell === 'row' ? 'line' : 'cell'} no longer holds ${wordingOf(from)}`;
      session.remark({ file, line }, `The answer ${wordingOf(to)} was not applied: ${problem}`);
    }
    const others = also.flatMap((place) => this.#find(place, answer) ?? []);
    const model = found ?? others[0];
    if (!model) return;
    const [old] = rowsWith(session.drafts.savedCellsOf(model.row), cell, from) as [Cells];
    const precedent = { key: answer.break, from: old, to: rowsWith(old, cell, to) };
    if (model.isWritten) session.precedents.add(precedent);
    for (const { row } of [...(found ? [found] : []), ...others].filter(({ isWritten }) => !isWritten)) {
      const rows = adapted(precedent, session.drafts.savedCellsOf(row));
      if (rows || areSameRows(precedent.to, [old]))
        this.#put(row, rows ?? [session.drafts.savedCellsOf(row)], precedent, answer);
    }
  }
}

/** Gives those that concern files outside this run, which are kept for another. */
export function applyAnswers(session: RepairSession, { answers, precedents }: AnswerSheet): Answer[] {
  const applier = new AnswerApplier(session);
  for (const precedent of precedents) session.precedents.addStored(precedent);
  const unused: Answer[] = [];
  for (const answer of answers) {
    const { from, to, also = [] } = answer;
    const [inRun, outside] = [true, false].map((wanted) =>
      [answer, ...also].filter((place) => applier.hasFile(place) === wanted),
    ) as [Place[], Place[]];
    for (const { file, line, position, cell } of outside) {
      const message = `The answer ${wordingOf(to)} was not applied: this file is not among those that ran`;
      session.remark({ file: displayPath(file), line }, message);
      unused.push({ file, line, position, cell, break: answer.break, from, to });
    }
    const [first, ...rest] = inRun;
    if (first) applier.apply({ ...answer, ...first, also: rest });
  }
  return unused;
}
