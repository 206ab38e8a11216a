import path from 'node:path';
import { displayPath } from '../load/files.js';
import type { Answer } from './answer-file.js';
import type { Spot } from './findings.js';
import type { RepairSession } from './session.js';

/** Gives those that concern files outside this run, which are kept for another. */
export function applyAnswers(session: RepairSession, answers: Answer[]): Answer[] {
  const { drafts } = session;
  const files = new Map(drafts.files.map((file) => [path.resolve(file), file]));
  const unused: Answer[] = [];
  for (const answer of answers) {
    const { line, position, cell, from, to } = answer;
    const file = files.get(path.resolve(answer.file));
    if (file === undefined) {
      session.remark(
        { file: displayPath(answer.file), line },
        `The answer ${to} was not applied: this file is not among those that ran`,
      );
      unused.push({ file: answer.file, line, position, cell, from, to });
      continue;
    }
    const onLine = drafts
      .rowsOf(file)
      .filter((row) => row.line === line)
      .flatMap((row) => drafts.spotOf(row, cell) ?? []);
    const holding = (text: string): Spot[] => onLine.filter((spot) => drafts.textAt(spot) === text);
    const spot =
      holding(from).find((one) => one.position === position) ??
      (holding(to).length > 0 && position !== undefined ? undefined : holding(from)[0]);
    if (spot) session.edit(spot, { to, reason: 'You chose it', by: 'answer' });
    else if (holding(to).length > 0) session.rememberAnswer(from, to);
    else session.remark({ file, line }, `The answer ${to} was not applied: the cell no longer holds ${from}`);
  }
  return unused;
}
