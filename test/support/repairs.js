import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { selenese } from './processes.js';

export function read(cwd, file) {
  return readFileSync(path.join(cwd, file), 'utf8');
}

/** Repairs, and adds the file of edits and questions to what came of it. */
export async function repair(flags, cwd) {
  const ended = await selenese(['repair', ...flags, '--json', 'repair.json'], cwd);
  if (ended.code > 1) throw new Error(ended.output);
  const findings = JSON.parse(read(cwd, 'repair.json'));
  const inCase = (items, name) => items.filter(({ file }) => path.parse(file).name === name);
  return {
    ...ended,
    ...findings,
    editsIn: (name) => inCase(findings.edits, name).map(({ to }) => to),
    questionsIn: (name) => inCase(findings.questions, name),
  };
}

/** Fills in the answers that `answerTo` gives. */
export function answer(cwd, answerTo) {
  const findings = JSON.parse(read(cwd, 'repair.json'));
  for (const question of findings.questions) question.answer = answerTo(question) ?? null;
  writeFileSync(path.join(cwd, 'repair.json'), JSON.stringify(findings));
}
