import { loadsPage } from '../../language/catalogue/cells.js';
import { builtInCatalogue, traitsOf } from '../../language/catalogue/index.js';
import { parseLocator, parseOptionLocator } from '../../language/locators.js';
import { contains, wordingOfPattern } from '../../language/patterns.js';
import { normalizeText, shorten } from '../../language/text.js';
import type { Choice } from '../../language/verdict.js';
import type { Diagnosis } from '../../page/messages.js';
import type { RowResult } from '../results.js';
import { closestText } from './closest-text.js';
import { explainAbsence, explainMismatch } from './look-alikes.js';
import type { Secrets } from './secrets.js';

const MAX_COMPLAINTS = 3;
const MAX_COMPLAINT = 300;
/** How many rows back, and ahead, may bear on a failure. */
export const NEARBY_ROWS = 12;

/** The text that a failed row wanted anywhere on the page. */
function textWantedBy(result: RowResult): string | undefined {
  const { traits, negated } = builtInCatalogue().find(result.command)?.invocation ?? {};
  return traits?.looksFor === 'text' && !negated ? wordingOfPattern((result.resolved ?? result).target) : undefined;
}

/** Those since the last `open`, the latest first. */
export function rowsSinceOpening(before: RowResult[]): RowResult[] {
  const recent = before.slice(-NEARBY_ROWS).reverse();
  const opening = recent.findIndex(({ command }) => traitsOf(command).navigation === 'opens-page');
  return opening < 0 ? recent : recent.slice(0, opening);
}

export function closestTo(result: RowResult, pageText: string | undefined): RowResult['closest'] {
  const expected = textWantedBy(result);
  const found = expected && pageText !== undefined ? closestText(expected, pageText) : undefined;
  return expected && found !== undefined && found !== expected ? { expected, found } : undefined;
}

/** The pattern of that text, or of a link or an option that was not found. */
export function patternSoughtBy(result: RowResult): string | undefined {
  const { strategy, query } = parseLocator(result.missing ?? '');
  if (/link/.test(strategy)) return query;
  const lacksOption = traitsOf(result.command).worksOn === 'list' && result.status === 'error' && !result.missing;
  if (lacksOption) return parseOptionLocator((result.resolved ?? result).value).query;
  return textWantedBy(result) === undefined ? undefined : (result.resolved ?? result).target;
}

/** For a check whose value looks like the one that it expects. */
export function explainLookAlike({ expected, actual }: RowResult, secrets: Secrets): string | undefined {
  // It must not spell out a part of a password.
  return expected && actual && explainMismatch(secrets.mask(expected), secrets.mask(actual));
}

function explainLookAlikeOnPage(result: RowResult, pageText = ''): string[] {
  // A page's text as it is drawn breaks its lines elsewhere than the text that rows search.
  const inOneLine = (text: string): string => text.replace(/[ \t\n]+/g, ' ');
  const pattern = patternSoughtBy(result);
  return [(pattern && explainAbsence(inOneLine(pattern), normalizeText(inOneLine(pageText)))) || []].flat();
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
export function explainByPage(result: RowResult, diagnosis: Diagnosis, before: RowResult[]): string[] {
  const { error, signIn, reach, text } = diagnosis;
  const hints = explainLookAlikeOnPage(result, text);
  if (signIn !== undefined) {
    result.wrongPage = { kind: 'sign-in', text: signIn };
    hints.push(`This is a sign-in page, "${signIn}", in place of the one that the case expects`);
  } else if (error !== undefined) {
    result.wrongPage = { kind: 'error', text: error };
    hints.push(`This is an error page: ${error}`);
  }

  const closest = closestTo(result, text);
  if (closest) result.closest = closest;

  const isNews = (complaint: string): boolean => complaint !== result.actual && !isExpected(complaint, before);
  const complaints = diagnosis.complaints.filter(isNews).slice(0, MAX_COMPLAINTS);
  if (complaints.length > 0) result.complaints = complaints.map((complaint) => shorten(complaint, MAX_COMPLAINT));
  hints.push(...(result.complaints ?? []).map((complaint) => `The page says: "${complaint}"`));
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
