import { formatCells } from '../../language/model.js';
import {
  type CaseReference,
  type CaseResult,
  type Cause,
  type RowResult,
  type SuiteResult,
  isFault,
} from '../results.js';
import { tellsOfTrouble } from './complaints.js';
import { EarlierFailures } from './earlier-failures.js';

type Reason = Pick<Cause, 'kind' | 'summary'>;

function reasonOfRow(row: RowResult): Reason {
  const { wrongPage, complaints: [complaint] = [], missing, closest, expected, ends, message = '' } = row;
  if (wrongPage?.kind === 'sign-in') return { kind: 'sign-in-page', summary: 'A sign-in page stands in the way' };
  const isExplained =
    closest !== undefined || ((missing !== undefined || ends === 'timeout') && !tellsOfTrouble(complaint ?? ''));
  if (complaint !== undefined && !isExplained)
    return { kind: 'complaint', summary: `The application says: ${complaint}` };
  if (wrongPage) return { kind: 'error-page', summary: `An error page came: ${wrongPage.text}` };
  if (missing !== undefined) return { kind: 'element', summary: `Nothing matches ${missing}` };
  if (closest) return { kind: 'text', summary: `The page says "${closest.found}", and not "${closest.expected}"` };
  const cells = formatCells({ ...row, ...row.resolved });
  if (expected === undefined)
    return { kind: 'other', summary: ends === 'timeout' ? `This waited in vain: ${cells}` : message };
  const isYesOrNo = /^(true|false)$/.test(expected);
  return {
    kind: 'text',
    summary: isYesOrNo ? `This does not hold: ${cells}` : `Expected "${expected}", and found "${row.actual}"`,
  };
}

function reasonOf({ rows, problem }: CaseResult): Reason {
  const fault = rows.find(isFault);
  if (!fault) return { kind: 'other', summary: problem?.message ?? '' };
  const { kind, summary } = reasonOfRow(fault);
  const suspect = rows.findLast(({ file, line }) => file === fault.suspect?.file && line === fault.suspect.line);
  const isOwnFault = fault.closest !== undefined || fault.similar !== undefined;
  if (!suspect?.actedOn || isOwnFault) return { kind, summary };
  return {
    kind,
    summary: `${suspect.file}:${suspect.line} goes by position, and acted on ${suspect.actedOn.element}. ${summary}`,
  };
}

/** Groups the cases that did not pass by their first fault, or by the earlier failure that they probably follow from. */
export function causesOf(suites: Pick<SuiteResult, 'cases'>[]): Cause[] {
  const causes = new Map<string, Cause>();
  for (const [suiteIndex, { cases }] of suites.entries()) {
    const earlierFailures = new EarlierFailures(cases);
    const causeOfCase = new Map<CaseResult, Cause>();
    const causeOfSymptom = new Map<string, Cause>();
    for (const [caseIndex, result] of cases.entries()) {
      if (!isFault(result)) continue;
      const { file, line } = result.rows.find(isFault) ?? result.problem ?? result;
      const reference: CaseReference = { suiteIndex, caseIndex, name: result.name, file, line };
      const reason = reasonOf(result);
      const earlierFailure = causes.has(reason.summary) ? undefined : earlierFailures.of(result);
      const inherited = causeOfSymptom.get(reason.summary) ?? (earlierFailure && causeOfCase.get(earlierFailure));
      if (inherited) causeOfSymptom.set(reason.summary, inherited);
      const cause = inherited ?? causes.get(reason.summary) ?? { ...reason, cases: [], followers: [] };
      (inherited ? cause.followers : cause.cases).push(reference);
      causes.set(cause.summary, cause);
      causeOfCase.set(result, cause);
      earlierFailures.add(result);
    }
  }
  const size = ({ cases, followers }: Cause): number => cases.length + followers.length;
  return [...causes.values()].sort((one, other) => size(other) - size(one));
}
