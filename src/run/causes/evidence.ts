// Each function here looks for one kind of proof that a failure follows from an earlier case.
import { unescape } from 'node:querystring';
import { loadsPage, needsPage, seemsToTypePassword } from '../../language/catalogue/cells.js';
import { builtInCatalogue, traitsOf } from '../../language/catalogue/index.js';
import { variablesRead, variablesSet } from '../../language/catalogue/variables.js';
import type { Cells, SourceLocation } from '../../language/model.js';
import { escapeRegExp } from '../../language/patterns.js';
import { MASK } from '../../language/urls.js';
import { type CaseResult, type Consequence, type RowResult, isFault } from '../results.js';

/** Shorter text turns up anywhere. */
const MIN_NAME_LENGTH = 3;

/** A case that has run in this browser session. Its rows have their variables filled in, and their passwords masked. */
export interface PastCase extends Pick<CaseResult, 'name' | 'status' | 'rows'> {
  /** The names of the cookies that it left, if it was stopped. */
  cookies: string[];
}

/** The case that has just failed. */
export interface Failing {
  fault: RowResult;
  /** Those before its first fault. */
  ran: RowResult[];
  later: Cells[];
  isSet(variable: string): boolean;
}

export type Proof = Pick<Consequence, 'kind' | 'evidence'> & { cause: PastCase };

/** @param earlier The latest comes first. */
type Prover = (failing: Failing, earlier: PastCase[]) => Proof | undefined;

function asRun(row: RowResult): Cells {
  return { command: row.command, target: (row.resolved ?? row).target, value: (row.resolved ?? row).value };
}

function placeOf({ file, line }: SourceLocation): string {
  return `${file}:${line}`;
}

function hasWorked({ status }: RowResult): boolean {
  return status === 'done' || status === 'passed';
}

function opensPage({ command }: Cells): boolean {
  return traitsOf(command).navigation === 'opens-page';
}

function entersPassword(row: Cells): boolean {
  return seemsToTypePassword(row) || (traitsOf(row.command).entersText === true && row.value.startsWith(MASK));
}

function sends(row: RowResult): boolean {
  const { activates, worksOn, sendsNamedKeys } = traitsOf(row.command);
  return (
    !opensPage(row) && (loadsPage(row) || sendsNamedKeys === true || (activates === true && worksOn === undefined))
  );
}

/** The fault that kept a case from going on. A failed `verify` is none. */
export function stopOf({ status, rows }: Pick<CaseResult, 'status' | 'rows'>): RowResult | undefined {
  return isFault({ status }) ? rows.find((row) => row.status === 'error' || (isFault(row) && row.ends)) : undefined;
}

/** The rows that never took effect: those that did not work, and what was typed and never sent. */
function undoneIn(past: PastCase): RowResult[] {
  const stop = stopOf(past);
  if (!stop) return [];
  const worked = past.rows.slice(0, past.rows.indexOf(stop));
  // A click may only tick a box. It has sent something if a page has loaded, or a check after it has held.
  const checkedAt = worked.findLastIndex(({ status }) => status === 'passed');
  const sentAt = worked.findLastIndex((row, at) => sends(row) && (loadsPage(row) || at < checkedAt));
  // The application may have turned down what was sent last.
  const isRefused = stop.complaints !== undefined && checkedAt < sentAt;
  const doneUpTo = isRefused ? worked.slice(0, Math.max(sentAt, 0)).findLastIndex(loadsPage) : sentAt;
  return past.rows.slice(doneUpTo + 1);
}

/** A row that only prints or stores a text cannot bring a later one down. */
function worksOnPage({ command }: Cells): boolean {
  const declaration = builtInCatalogue().find(command)?.declaration;
  return declaration !== undefined && (needsPage(declaration) || declaration.traits.navigation !== undefined);
}

const unsetVariable: Prover = ({ ran, fault, isSet }, earlier) => {
  const readers = [...ran.filter(worksOnPage), fault].map(asRun);
  const unset = readers.flatMap(variablesRead).filter((name) => !isSet(name));
  for (const cause of unset.length > 0 ? earlier : []) {
    for (const row of undoneIn(cause).filter((one) => !hasWorked(one))) {
      const name = variablesSet(row, builtInCatalogue().find(row.command)).find((one) => unset.includes(one));
      if (name !== undefined)
        return {
          cause,
          kind: 'variable',
          evidence: `A row uses \${${name}}, which ${placeOf(row)} never got to store`,
        };
    }
  }
  return undefined;
};

const missedSignIn: Prover = ({ fault, ran }, earlier) => {
  if (fault.wrongPage?.kind !== 'sign-in' || ran.map(asRun).some(entersPassword)) return undefined;
  const cause = earlier.find(({ rows }) => rows.map(asRun).some(entersPassword));
  const wasRefused = cause && stopOf(cause)?.wrongPage?.kind === 'sign-in';
  const row = cause && (wasRefused ? cause.rows : undoneIn(cause)).findLast((one) => entersPassword(asRun(one)));
  return (
    row && {
      cause,
      kind: 'sign-in',
      evidence: `A sign-in page came, and the sign-in at ${placeOf(row)} never went through`,
    }
  );
};

/** The way to the last of some rows: the address that was opened, the loads since, and the row itself. */
function routeTo(rows: RowResult[]): string | undefined {
  const openedAt = rows.findLastIndex(opensPage);
  const steps = rows.slice(openedAt).filter((row, at, { length }) => loadsPage(row) || at === length - 1);
  return openedAt < 0 ? undefined : JSON.stringify(steps.map(asRun).map(({ command, target }) => [command, target]));
}

/** The row that typed the password, where the case went on to send it. */
function signInOf({ rows }: PastCase): RowResult | undefined {
  const sentAt = rows.findLastIndex((row) => hasWorked(row) && sends(row));
  return rows.slice(0, sentAt + 1).findLast((row) => hasWorked(row) && entersPassword(asRun(row)));
}

/** A row like the failed one that worked before its case had signed in. */
function twinIn({ rows }: PastCase, { ran, fault, later }: Failing, byAnyRoute: boolean): RowResult | undefined {
  const signInAt = rows.findIndex((row) => entersPassword(asRun(row)));
  const [own, route] = [asRun(fault), routeTo([...ran, fault])];
  const isSigningIn = byAnyRoute && [own, ...later].some(entersPassword);
  const signedOut = signInAt < 0 ? rows : rows.slice(0, signInAt + 1);
  return signedOut.find((row, at) => {
    const { command, target, value } = asRun(row);
    const isSameCheck = row.status !== 'passed' || value === own.value;
    if (!hasWorked(row) || command !== own.command || target !== own.target || !isSameCheck) return false;
    return isSigningIn || (route !== undefined && routeTo(signedOut.slice(0, at + 1)) === route);
  });
}

const sessionLeftSignedIn: Prover = (failing, earlier) => {
  const signerAt = earlier.findIndex(signInOf);
  const cause = earlier[signerAt];
  if (!cause || !stopOf(cause) || failing.ran.map(asRun).some(entersPassword)) return undefined;
  // Where the row has worked since, the session is not what fails it.
  if (earlier.slice(0, signerAt).some((past) => twinIn(past, failing, false))) return undefined;
  const [twin] = earlier.slice(signerAt).flatMap((past) => twinIn(past, failing, true) ?? []);
  const signIn = `"${cause.name}" signed in at line ${signInOf(cause)?.line}, and stopped before its end`;
  return (
    twin && { cause, kind: 'session', evidence: `${signIn}. Before that, the same row worked at ${placeOf(twin)}` }
  );
};

const sessionLeftInCookies: Prover = (failing, earlier) => {
  const cause = earlier.find((past) => twinIn(past, failing, false));
  const twin = cause && twinIn(cause, failing, false);
  if (!cause || !twin || cause.cookies.length === 0 || failing.ran.map(asRun).some(entersPassword)) return undefined;
  if (!cause.rows.slice(cause.rows.indexOf(twin)).some((row) => hasWorked(row) && sends(row))) return undefined;
  const left = `which then stopped before its end, and left its cookies (${cause.cookies.slice(0, 3).join(', ')})`;
  return { cause, kind: 'session', evidence: `The same steps worked at ${placeOf(twin)}, ${left}` };
};

const pageLeft: Prover = ({ ran, fault }, earlier) => {
  // A case that only checks leaves the page as it found it.
  const cause = earlier.find(({ rows }) => rows.some((row) => sends(row) || opensPage(row)));
  const stop = cause && stopOf(cause);
  if (!stop || !worksOnPage(fault) || fault.similar || fault.closest || [...ran, fault].some(opensPage))
    return undefined;
  const hadFurtherToGo = undoneIn(cause).some((row) => !hasWorked(row) && (sends(row) || opensPage(row)));
  const evidence = `No page is opened, so the rows began on the one where ${placeOf(stop)} stopped`;
  return hadFurtherToGo ? { cause, kind: 'page', evidence } : undefined;
};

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

const dataNeverEntered: Prover = (failing, earlier) => {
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

/** The surest comes first. */
export const PROVERS = [
  unsetVariable,
  missedSignIn,
  sessionLeftSignedIn,
  pageLeft,
  dataNeverEntered,
  sessionLeftInCookies,
];
