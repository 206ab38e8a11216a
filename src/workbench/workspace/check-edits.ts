// Tells the edits that may let a case pass for the wrong reason. A person must see those apart from the rest.
import { diffArrays } from 'diff';
import { builtInCatalogue } from '../../language/catalogue/index.js';
import type { Traits } from '../../language/catalogue/traits.js';
import { variablesRead, variablesSet } from '../../language/catalogue/variables.js';
import { type Cells, haveSameCells } from '../../language/model.js';
import { effectOnCheck } from '../../repair/check-effects.js';
import { warningOf } from '../../repair/output/wording.js';
import { invocationOf, isAction, isCheck } from '../../repair/rows.js';

const WARNINGS = {
  moves: 'This moves a check, or a step past one.',
  steers: 'This changes which checks run, or whether they count.',
  feeds: 'This changes a variable that a check depends on.',
  stages: 'This changes what the next check looks at.',
  rigs: 'This runs a script or alters the page, which could make a check hold.',
  hides: "This changes an extension's command or a script, which may hold a check.",
};

/** A cell that runs as a script, or that brings a page of its own. */
const SCRIPTED_CELL = /^\s*(all=)?(javascript\s*[{:]|data:(?!\s)|dom\s*=|document\.)/i;

/** A browser drops tabs and line breaks from an address. */
export function isScripted(cell: string): boolean {
  return SCRIPTED_CELL.test(cell.replace(/[\t\n\r]/g, ''));
}

export interface CheckEdit {
  warning: string;
  /** The old and the new rows that it is about. */
  rows: Cells[];
}

/** A wait for a condition or a window fails as a check does. */
function demandsSomething(row: Cells): boolean {
  return isCheck(row) || invocationOf(row)?.traits.waits === 'condition';
}

function steers(row: Cells): boolean {
  const { kind, traits } = invocationOf(row) ?? {};
  return kind === 'flow' || traits?.expectsNext !== undefined || traits?.excusesFailure === true;
}

/** What an extension's command or a computed one does is not known. */
function isOpaque(row: Cells): boolean {
  const traits = invocationOf(row)?.traits;
  return !traits || traits.runsScript !== undefined || traits.defines !== undefined;
}

function variablesSetBy(row: Cells): string[] {
  return variablesSet(row, builtInCatalogue().find(row.command));
}

/** Those that checks and conditions read, and those that these are made from. */
export function checkedVariablesIn(rows: Cells[]): Set<string> {
  const readers = rows.filter((row) => demandsSomething(row) || steers(row) || isOpaque(row));
  // An expression may name a variable with nothing round it.
  const words = readers
    .filter((row) => steers(row) || isOpaque(row))
    .flatMap(({ target }) => target.match(/\w+/g) ?? []);
  const names = new Set([...readers.flatMap(variablesRead).map((name) => name.replace(/[.[].*/, '')), ...words]);
  const setters = rows.map((row) => ({ row, sets: variablesSetBy(row) })).filter(({ sets }) => sets.length > 0);
  for (const name of names)
    for (const { row, sets } of setters) if (sets.includes(name)) variablesRead(row).forEach((one) => names.add(one));
  return names;
}

function strongestEffect(lost: Cells[], added: Cells[]): string | undefined {
  const successorsOf = (at: number): Cells[] => added.slice(at, lost.length === added.length ? at + 1 : undefined);
  const effects = lost.map((row, at) => {
    const successors = successorsOf(at);
    if (isCheck(row)) return effectOnCheck(row, successors, false);
    return successors.length === 0 ? 'deletes' : 'changes';
  });
  const effect = (['deletes', 'weakens', 'changes'] as const).find((one) => effects.includes(one));
  return effect && warningOf(effect);
}

/** The steps that give a check what it wants by themselves: another page, the value that it reads, or nothing to object to. */
function stagingSteps(lost: Cells[], added: Cells[], checks: Cells[]): Cells[] {
  const traitsOf = (row: Cells): Traits => invocationOf(row)?.traits ?? {};
  const isNewKind = (row: Cells): boolean => !lost.some(({ command }) => command === row.command);
  const leavesPage = (row: Cells): boolean => traitsOf(row).navigation !== undefined && checks.length > 0;
  const setsChecked = (row: Cells): boolean =>
    traitsOf(row).worksOn !== undefined && checks.some(({ target }) => target === row.target);
  const isLeftWithNothing = added.length === 0 && checks.some((check) => invocationOf(check)?.negated);
  return [
    ...added.filter((row) => isAction(row) && isNewKind(row) && (leavesPage(row) || setsChecked(row))),
    ...(isLeftWithNothing ? lost.filter(isAction) : []),
  ];
}

export interface Surroundings {
  /** The checks that come straight after the rows. */
  nextChecks: Cells[];
  /** Whether a check depends on a variable. */
  isChecked(name: string): boolean;
}

/** What it does to the checks of a test, if some rows take the place of others. */
export function checkEditOf(
  old: Cells[],
  now: Cells[],
  { nextChecks, isChecked }: Surroundings,
): CheckEdit | undefined {
  const runs = diffArrays(old, now, { comparator: haveSameCells });
  const lost = runs.flatMap(({ removed, value }) => (removed ? value : []));
  const added = runs.flatMap((run) => (run.added ? run.value : []));
  const isAmong = (row: Cells, rows: Cells[]): boolean => rows.some((other) => haveSameCells(other, row));
  const isNewScript = (cell: string): boolean =>
    isScripted(cell) && !old.some(({ target, value }) => target === cell || value === cell);

  const lostChecks = lost.filter((row) => demandsSomething(row) && !isAmong(row, added));
  const newChecks = added.filter((row) => demandsSomething(row) && !isAmong(row, lost));
  const rigs = (row: Cells): boolean =>
    isOpaque(row) || invocationOf(row)?.traits.rigsPage === true || [row.target, row.value].some(isNewScript);
  const concerns: [warning: string | undefined, rows: Cells[]][] = [
    [strongestEffect(lostChecks, newChecks), lostChecks.length > 0 ? [...lostChecks, ...newChecks] : []],
    [WARNINGS.moves, old.some(demandsSomething) ? lost.filter((row) => isAmong(row, added)) : []],
    [WARNINGS.steers, [...lost, ...added].filter(steers)],
    [WARNINGS.feeds, [...lost, ...added].filter((row) => variablesSetBy(row).some(isChecked))],
    [
      WARNINGS.stages,
      stagingSteps(lost, added, [...old.filter((row) => isCheck(row) && isAmong(row, now)), ...nextChecks]),
    ],
    [WARNINGS.hides, lost.filter((row) => isOpaque(row) && !demandsSomething(row))],
    [WARNINGS.rigs, added.filter(rigs)],
  ];
  const found = concerns.filter(([warning, rows]) => warning !== undefined && rows.length > 0);
  if (found.length === 0) return undefined;
  return { warning: found.map(([warning]) => warning).join(' '), rows: found.flatMap(([, rows]) => rows) };
}
