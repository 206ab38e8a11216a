// An earlier case was to enter something that this one names.
import { unescape } from 'node:querystring';
import { traitsOf } from '../../../language/catalogue/index.js';
import type { Cells } from '../../../language/model.js';
import { escapeRegExp } from '../../../language/patterns.js';
import type { RowResult } from '../../results.js';
import {
  type Failing,
  type PastCase,
  type Prover,
  asRun,
  entersPassword,
  opensPage,
  placeOf,
  undoneIn,
} from './past-cases.js';

/** Shorter text turns up anywhere. */
const MIN_NAME_LENGTH = 3;

/** The texts by which a failure names what it lacks, each with the row that has it. */
function namingsIn({ ran, fault }: Failing): [text: string, row: RowResult][] {
  const { target, value } = asRun(fault);
  const isTurnedAway = fault.wrongPage !== undefined || fault.complaints !== undefined;
  if (!isTurnedAway && (fault.similar || fault.closest)) return [];
  // Only the text of a locator can be data. Its ids and names are the application's.
  const sought = fault.missing === undefined ? [target, traitsOf(fault.command).entersText ? '' : value] : [];
  const texts = [...sought, ...textsInLocator(fault.missing ?? ''), ...(fault.complaints ?? [])];
  const opening = isTurnedAway ? ran.findLast(opensPage) : undefined;
  const addressed = opening ? subjectsOfAddress(asRun(opening).target) : [];
  return [
    ...texts.map((text): [string, RowResult] => [text, fault]),
    ...addressed.map((text): [string, RowResult] => [text, opening as RowResult]),
  ];
}

/** The end of its path and the values of its query. The rest of a path is the application's. */
function subjectsOfAddress(address: string): string[] {
  const [path = '', ...parameters] = address.replace(/^\w+:\/\/[^/]*/, '').split(/[?&#]/);
  const parts = [path.replace(/^.*\/(?=.)|\/$/g, ''), ...parameters.map((pair) => pair.replace(/^.*?=/, ''))];
  return parts.map((part) => unescape(part.replaceAll('+', ' ')));
}

function textsInLocator(locator: string): string[] {
  if (/^(\w*link\w*|text|label)=/i.test(locator)) return [locator.replace(/^\w+=/, '')];
  const quoted = [...locator.matchAll(/(@?\b(?:id|name|class|type)\s*[*^$~]?[=,]\s*)?(["'])(.*?)\2/g)];
  return quoted.flatMap(([, ofApplication, , text = '']) => (ofApplication ? [] : text));
}

function hasAsWhole(text: string, name: string): boolean {
  return (
    text.includes(name) && new RegExp(`(?<![\\p{L}\\p{N}_])${escapeRegExp(name)}(?![\\p{L}\\p{N}_])`, 'u').test(text)
  );
}

function entriesIn(rows: RowResult[]): RowResult[] {
  const isData = (cells: Cells): boolean =>
    traitsOf(cells.command).entersText === true && !entersPassword(cells) && /\p{L}/u.test(cells.value);
  return rows.filter((row) => isData(asRun(row)) && asRun(row).value.length >= MIN_NAME_LENGTH);
}

function savedEntriesIn(past: PastCase): Cells[] {
  const undone = new Set(undoneIn(past));
  return entriesIn(past.rows.filter((row) => !undone.has(row))).map(asRun);
}

export const dataNeverEntered: Prover = (failing, earlier) => {
  const namings = namingsIn(failing);
  if (namings.length === 0) return undefined;
  const [typedHere, saved] = [entriesIn(failing.ran).map(asRun), earlier.flatMap(savedEntriesIn)];
  // An error page shows that the same text in another field has not made the thing.
  const isErrorPage = failing.fault.wrongPage?.kind === 'error';
  const exists = ({ target, value }: Cells): boolean =>
    typedHere.some((other) => other.value === value) ||
    saved.some((other) => other.value === value && (other.target === target || !isErrorPage));

  // The first case that was to enter it is the one that was to make it.
  for (const cause of earlier.toReversed()) {
    for (const entry of entriesIn(undoneIn(cause))) {
      const { value } = asRun(entry);
      const [, row] =
        namings.find(([text, by]) => (by === failing.fault ? hasAsWhole(text, value) : text === value)) ?? [];
      if (!row || exists(asRun(entry))) continue;
      const need = row === failing.fault ? 'The page lacks' : 'The address names';
      return { cause, kind: 'data', evidence: `${need} "${value}", which ${placeOf(entry)} never got to submit` };
    }
  }
  return undefined;
};
