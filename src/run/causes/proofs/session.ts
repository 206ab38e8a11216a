// An earlier case has left the browser signed out where it should be in, or the other way round.
import { loadsPage } from '../../../language/catalogue/cells.js';
import { isSuccess } from '../../../language/verdict.js';
import type { RowResult } from '../../results.js';
import {
  type Failing,
  type PastCase,
  type Prover,
  asRun,
  entersPassword,
  opensPage,
  placeOf,
  sends,
  stopOf,
  undoneIn,
} from './past-cases.js';

export const missedSignIn: Prover = ({ fault, ran }, earlier) => {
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
  const sentAt = rows.findLastIndex((row) => isSuccess(row) && sends(row));
  return rows.slice(0, sentAt + 1).findLast((row) => isSuccess(row) && entersPassword(asRun(row)));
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
    if (!isSuccess(row) || command !== own.command || target !== own.target || !isSameCheck) return false;
    return isSigningIn || (route !== undefined && routeTo(signedOut.slice(0, at + 1)) === route);
  });
}

export const sessionLeftSignedIn: Prover = (failing, earlier) => {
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

export const sessionLeftInCookies: Prover = (failing, earlier) => {
  const cause = earlier.find((past) => twinIn(past, failing, false));
  const twin = cause && twinIn(cause, failing, false);
  if (!cause || !twin || cause.cookies.length === 0 || failing.ran.map(asRun).some(entersPassword)) return undefined;
  if (!cause.rows.slice(cause.rows.indexOf(twin)).some((row) => isSuccess(row) && sends(row))) return undefined;
  const left = `which then stopped before its end, and left its cookies (${cause.cookies.slice(0, 3).join(', ')})`;
  return { cause, kind: 'session', evidence: `The same steps worked at ${placeOf(twin)}, ${left}` };
};
