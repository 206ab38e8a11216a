// A check that does not hold. Only a person changes what a test expects.
import { isBrittle } from '../../language/locator-parser/index.js';
import { type Cells, haveSameCells } from '../../language/model.js';
import { matches, wordingOfPattern } from '../../language/patterns.js';
import { type ElementDescription, captionOf } from '../../language/descriptions.js';
import { capitalize } from '../../language/text.js';
import { cellScript, referencedVariables } from '../../language/variables.js';
import type { RowResult } from '../../run/results.js';
import type { Failure, RepairContext } from '../context.js';
import type { EditedCell } from '../findings.js';
import { canBeUsed } from '../ranking/candidates.js';
import { rankTexts } from '../ranking/texts.js';
import type { Subject } from '../searcher.js';
import { proposePassingBox } from './boxes.js';
import { type Break, type Proposal, checkKey } from './break.js';
import { complaintAt, expectsComplaint, isNearMiss } from './reservations.js';

const MAX_TEXTS = 4;
const MAX_ELEMENTS = { tried: 12, offered: 2 };
const AS_IT_IS = 'It is what the page has now';
const CAUTION = 'Take it only if the application is right';

/** The check with a text of the page in its cell. A cell that had variables must keep them. */
function expecting(
  { session, scout }: RepairContext,
  { row }: Failure,
  cell: EditedCell,
  text: string,
): Cells | undefined {
  const own = session.drafts.cellsOf(row);
  const pattern = cellScript(own[cell]) === undefined ? scout.patternFor(text, row) : undefined;
  const keepsVariables = referencedVariables(own[cell]).every((name) =>
    referencedVariables(pattern ?? '').includes(name),
  );
  return pattern !== undefined && keepsVariables && pattern !== own[cell] ? { ...own, [cell]: pattern } : undefined;
}

/** With what else the page shows that may be why. */
function problemOf({ parts }: RepairContext, result: RowResult, mismatch: string): string {
  const complaint = complaintAt(result);
  const signs = (result.instead ?? []).filter(({ kind }) => kind === 'box').map(({ text }) => text);
  if (complaint !== undefined) signs.push(`The page says "${complaint}"`);
  return parts.secrets.mask([mismatch, ...signs].join('. '));
}

async function textBreak(context: RepairContext, failure: Failure): Promise<Break> {
  const { session, scout, searcher, inspector } = context;
  const { row, result } = failure;
  const { complaints = [] } = result;
  const isMeant = complaints.length > 0 && expectsComplaint(context, failure);
  const isAboutComplaint = complaints.some((one) => result.closest && one.includes(result.closest.found));
  const closest = isMeant && !isAboutComplaint ? undefined : result.closest;
  const expected = wordingOfPattern((result.resolved ?? result).target);
  const landmarks = await scout.landmarks();
  const texts = [
    ...(closest ? [{ text: closest.found, reason: AS_IT_IS, isAlike: true }] : []),
    ...(landmarks ? rankTexts(expected, landmarks, scout.earlierTexts) : []),
  ];
  const picture = await searcher.picture();
  const proposals: Proposal[] = [];
  for (const { text, reason, isAlike } of texts.slice(0, 3 * MAX_TEXTS)) {
    // Beside the old text with a small change, any other is only noise.
    if (!isAlike && proposals[0]?.reason.startsWith(AS_IT_IS)) continue;
    const check = proposals.length < MAX_TEXTS ? expecting(context, failure, 'target', text) : undefined;
    const isNew = check !== undefined && !proposals.some(({ rows }) => rows[0]?.target === check.target);
    if (isNew && (await scout.holds(check)))
      proposals.push({ rows: [check], reason: `${reason}. ${CAUTION}`, picture });
  }
  const box = result.instead?.find(({ kind }) => kind === 'box');
  const pastBox = box && !closest ? await proposePassingBox(context, row) : [];
  // The closest text may run across several elements, and then it is none that a check would find.
  const isNear = closest !== undefined && proposals[0]?.reason.startsWith(AS_IT_IS) === true;
  const finding = isNear ? `the page has "${closest.found}"` : 'the page does not have that';
  const isReworded = texts.some(({ isAlike }) => isAlike);
  // A test may well expect a sign-in page or an error page, and then its text is like one there.
  const isOnWrongPage = result.wrongPage !== undefined && !isReworded && !isMeant;
  // A text that the application has refused to show is not up for a change.
  const isRefused = complaintAt(result) !== undefined && !isMeant && !isAboutComplaint;
  return {
    row,
    key: checkKey(session.drafts.cellsOf(row)),
    kind: 'expectation',
    cell: 'target',
    problem: problemOf(context, result, `The row expects "${expected}", and ${finding}`),
    proposals: [...pastBox, ...proposals],
    picture: proposals.length === 0 ? picture : undefined,
    isSymptom: !closest && !isReworded && pastBox.length === 0,
    isExplained: isOnWrongPage || isRefused,
    suits: async (rows) => (rows.length > 0 || !(isOnWrongPage || isRefused)) && (await scout.canStart(rows)),
    async pointAt(index) {
      const { text, name } = (await inspector.look('all')).descriptions[index] ?? {};
      const check = expecting(context, failure, 'target', text ?? name ?? '');
      return check?.target ? [check] : undefined;
    },
  };
}

/** The elements that have what the check expects, where its own has not. */
async function proposeOtherElements(context: RepairContext, subject: Subject, expected: string): Promise<Proposal[]> {
  const { inspector, searcher, scout } = context;
  const { worksOn: sort } = subject.command.invocation.traits;
  if (!/[\p{L}\p{N}]/u.test(wordingOfPattern(expected))) return [];
  const { descriptions, held } = await inspector.look('all');
  const mayFit = (one: ElementDescription): boolean =>
    sort
      ? canBeUsed(one, { sort, isReading: true, isPressing: false, loads: false })
      : matches(expected, one.text ?? '');
  // Of an element and its wrappers, the innermost comes last in the page.
  const likely = descriptions.filter((one) => one.index !== held && !one.isHidden && mayFit(one));
  const innermost = likely.filter(
    ({ place }) => !likely.some((other) => other.place.path?.startsWith(`${place.path}/`)),
  );
  const proposals: Proposal[] = [];
  for (const one of innermost.slice(0, MAX_ELEMENTS.tried)) {
    const rows = proposals.length < MAX_ELEMENTS.offered ? await searcher.rowsFor(subject, one.index) : undefined;
    if (!rows || !(await scout.canStart(rows))) continue;
    const reason = `${capitalize(captionOf(one))} has what the row expects. Take it only if the check was about that element`;
    proposals.push({ rows, reason: context.parts.secrets.mask(reason), picture: await searcher.picture(one.index) });
  }
  return proposals;
}

async function valueBreak(context: RepairContext, failure: Failure, actual: string): Promise<Break> {
  const { session, searcher, inspector, parts, scout } = context;
  const { position, row, command, result } = failure;
  const { arity, traits } = command.invocation;
  const cell = arity === 0 && row.target !== '' ? 'target' : 'value';
  const [site] = traits.counts ? [] : inspector.sitesIn(row, command);
  const subject = site && { position, row, command, site };
  const count = site ? await inspector.count(site.filled) : 0;
  const others = subject ? await proposeOtherElements(context, subject, result.expected ?? '') : [];
  const mayFindAnother = site !== undefined && (isBrittle(site.locator) || count > 1);
  // To expect nothing of some other element would check nothing.
  const check = mayFindAnother && actual === '' ? undefined : expecting(context, failure, cell, actual);
  const picture = await searcher.picture();
  const newText = check ? [{ rows: [check], reason: `${AS_IT_IS}. ${CAUTION}`, picture }] : [];
  // A dialog has been read, and cannot be read twice.
  const isRead = traits.readsDialogs === 'takes';
  const fits = ([first]: Cells[]): boolean => {
    const isSameCheck =
      first !== undefined && haveSameCells({ ...first, [cell]: '' }, { ...session.drafts.cellsOf(row), [cell]: '' });
    const filled = isSameCheck ? parts.filler.fillVariables({ ...row, ...first })[cell] : undefined;
    return filled !== undefined && (scout.formatOf(row).hasPatterns ? matches(filled, actual) : filled === actual);
  };
  return {
    row,
    key: checkKey(session.drafts.cellsOf(row)),
    kind: 'expectation',
    cell,
    problem: problemOf(context, result, `The row expects "${result.expected}", and the page has "${actual}"`),
    proposals: mayFindAnother ? [...others, ...newText] : [...newText, ...others],
    isExplained: complaintAt(result) !== undefined && !isNearMiss(result) && !expectsComplaint(context, failure),
    suits: (rows) => (isRead || !scout.canTry(row) ? fits(rows) : scout.canStart(rows)),
    done: (rows) => (!isRead || rows.length === 0 ? 0 : fits(rows) ? 1 : undefined),
    pointAt: subject && ((index) => searcher.rowsFor(subject, index)),
  };
}

export async function expectationBreak(context: RepairContext, failure: Failure): Promise<Break | undefined> {
  const { kind, negated, traits, form } = failure.command.invocation;
  const { actual } = failure.result;
  if (negated || form === 'store') return undefined;
  if (traits.looksFor === 'text') return textBreak(context, failure);
  const isGone = traits.counts === true && actual === '0';
  return kind === 'value' && actual !== undefined && !isGone ? valueBreak(context, failure, actual) : undefined;
}
