import { loadsPage, locatorsIn, seemsToTypePassword } from '../../language/catalogue/cells.js';
import { builtInCatalogue, traitsOf } from '../../language/catalogue/index.js';
import type { Cells } from '../../language/model.js';
import { contains, wordingOfPattern } from '../../language/patterns.js';
import { shorten } from '../../language/text.js';
import type { Choice } from '../../language/verdict.js';
import type { Diagnosis } from '../../page/messages.js';
import type { RowResult } from '../results.js';
import { closestText } from './closest-text.js';

const MAX_COMPLAINTS = 3;
const MAX_COMPLAINT = 300;
/** How many rows back, and ahead, may bear on a failure. */
const NEARBY_ROWS = 12;
const OF_SIGNING_IN = /(sign|log)\W?(in|on|out|off)|user.?name|passw|pwd/i;

/** The rows round a failure. */
export interface Surroundings {
  before: RowResult[];
  after: Cells[];
}

function rowThatLedHere(before: RowResult[]): RowResult | undefined {
  return before.findLast((row) => loadsPage(row) || traitsOf(row.command).activates);
}

/** The text that a failed row wanted anywhere on the page. */
export function textWantedBy(result: RowResult): string | undefined {
  const { traits, negated } = builtInCatalogue().find(result.command)?.invocation ?? {};
  return traits?.looksFor === 'text' && !negated ? wordingOfPattern((result.resolved ?? result).target) : undefined;
}

/** Those since the last `open`, the latest first. */
function rowsSinceOpening(before: RowResult[]): RowResult[] {
  const recent = before.slice(-NEARBY_ROWS).reverse();
  const opening = recent.findIndex(({ command }) => traitsOf(command).navigation === 'opens-page');
  return opening < 0 ? recent : recent.slice(0, opening);
}

function expectsSignIn(result: RowResult, { before, after }: Surroundings): boolean {
  const nextLoad = [result, ...after].findIndex(loadsPage);
  const onThisPage = [result, ...after].slice(0, nextLoad < 0 ? NEARBY_ROWS : nextLoad + 1);
  const cameBy = rowThatLedHere(before);
  const hasTypedPassword = rowsSinceOpening(before).some(seemsToTypePassword);
  // After a password, the same form again means that signing in has failed.
  const wasLedHere = !hasTypedPassword && OF_SIGNING_IN.test(cameBy?.target ?? '');
  return (
    wasLedHere ||
    onThisPage.some(seemsToTypePassword) ||
    OF_SIGNING_IN.test((result.missing ?? '').replace(/(sign|log)\W?(out|off)/i, ''))
  );
}

/**
 * For a case that opened this very page, the locators of its later rows. If they all work, the case was written for it.
 * Gives nothing where the page may have come in place of another.
 */
export function laterLocatorsOnOpenedPage(path: string, { before, after }: Surroundings): string[] | undefined {
  const cameBy = rowThatLedHere(before);
  const opened =
    cameBy && traitsOf(cameBy.command).navigation === 'opens-page' ? (cameBy.resolved ?? cameBy).target : undefined;
  if (opened === undefined || !path.endsWith(opened.replace(/^\w+:\/\/[^/]*|[?#].*/g, ''))) return undefined;
  return after.slice(0, NEARBY_ROWS).flatMap((row) => {
    const command = builtInCatalogue().find(row.command);
    return command?.declaration.traits.worksOn || command?.declaration.traits.activates ? locatorsIn(command, row) : [];
  });
}

/** A message that a check has just asked for is no news. */
function isExpected(complaint: string, before: RowResult[]): boolean {
  const checks = rowsSinceOpening(before).filter(({ status }) => status === 'passed');
  return checks.some((row) => {
    const { target, value } = row.resolved ?? row;
    const pattern = traitsOf(row.command).looksFor === 'text' ? target : value;
    return pattern.length > 3 && contains(pattern, complaint);
  });
}

/** Adds what the page shows to a failed row's result, and gives it as hints too. */
export function explainByPage(result: RowResult, diagnosis: Diagnosis, surroundings: Surroundings): string[] {
  const { error, signIn, refusal, reach, text } = diagnosis;
  const hints: string[] = [];
  if (signIn !== undefined && !expectsSignIn(result, surroundings)) {
    result.wrongPage = { kind: 'sign-in', text: signIn };
    hints.push(`This is a sign-in page, "${signIn}", in place of the one that the case expects`);
  } else if (error !== undefined) {
    result.wrongPage = { kind: 'error', text: error };
    hints.push(`This is an error page: ${error}`);
  }

  const wanted = textWantedBy(result);
  const found = wanted && text !== undefined ? closestText(wanted, text) : undefined;
  if (wanted && found !== undefined && found !== wanted) result.closest = { expected: wanted, found };

  const isNews = (complaint: string): boolean =>
    complaint !== result.actual && !isExpected(complaint, surroundings.before);
  const complaints = diagnosis.complaints.filter(isNews).slice(0, MAX_COMPLAINTS);
  if (complaints.length > 0) result.complaints = complaints.map((complaint) => shorten(complaint, MAX_COMPLAINT));
  hints.push(...(result.complaints ?? []).map((complaint) => `The page says: "${complaint}"`));
  if (refusal !== undefined) hints.push(`The browser will not send the form, because of ${refusal}`);
  if (reach)
    hints.push(`The path matches as far as ${reach.locator}, which holds ${reach.holds.join(', ') || 'nothing'}`);
  return hints;
}

function wordingOfChoice({ element, isByPosition, matches }: Choice): string {
  return `${isByPosition ? 'found its element by position' : `took the first of ${matches} matches`}, and acted on ${element}`;
}

/** Names the row before a failure that may be its real cause. */
export function explainByEarlierRows(result: RowResult, before: RowResult[]): string[] {
  if (result.actedOn) return [`This row ${wordingOfChoice(result.actedOn)}`];
  const recent = rowsSinceOpening(before);
  const lineOf = ({ file, line }: RowResult): string => (file === result.file ? `Line ${line}` : `${file}:${line}`);
  // A text that came as it should clears the rows before it.
  const cleared = recent.findIndex(
    ({ status, command }) => status === 'passed' && traitsOf(command).looksFor === 'text',
  );
  const [, loadBeforeLast] = recent.flatMap((row, at) => (loadsPage(row) ? at : []));
  const end = Math.min(cleared < 0 ? Infinity : cleared, loadBeforeLast ?? Infinity);
  const suspects = recent.slice(0, end).filter(({ actedOn }) => actedOn);
  const suspect = suspects.find(({ actedOn }) => actedOn?.isByPosition) ?? suspects[0];
  const hints = suspect?.actedOn ? [`${lineOf(suspect)} ${wordingOfChoice(suspect.actedOn)}`] : [];
  if (suspect?.actedOn?.isByPosition) result.suspect = { file: suspect.file, line: suspect.line };

  // Where the first row on a page finds nothing, the link to that page may lead elsewhere now.
  const [previous] = recent;
  const isFirstOnPage =
    previous !== undefined && previous !== suspect && loadsPage(previous) && /^(partial)?link/i.test(previous.target);
  if (isFirstOnPage && result.missing !== undefined && !result.similar)
    hints.push(`${lineOf(previous)} led to this page, by ${previous.target}. It may lead elsewhere than it did`);
  return hints;
}
