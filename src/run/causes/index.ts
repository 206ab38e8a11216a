import { traitsOf } from '../../language/catalogue/index.js';
import { type SourceLocation, formatCells } from '../../language/model.js';
import {
  type CaseReference,
  type CaseResult,
  type Cause,
  type RowResult,
  type SuiteResult,
  isFault,
} from '../results.js';
import { tellsOfTrouble } from './complaints.js';

type Reason = Pick<Cause, 'kind' | 'summary'>;

function reasonOfRow(row: RowResult): Reason {
  const { wrongPage, complaints: [complaint] = [], missing, closest, expected, ends, message = '' } = row;
  if (wrongPage?.kind === 'sign-in') return { kind: 'sign-in-page', summary: 'A sign-in page stands in the way' };
  const happening = ends === 'timeout' || row.instead?.[0]?.kind === 'refusal' ? row.instead?.[0] : undefined;
  if (happening && !/^(change|nothing)$/.test(happening.kind)) return { kind: 'other', summary: happening.text };
  const isExplained =
    closest !== undefined ||
    traitsOf(row.command).readsDialogs !== undefined ||
    ((missing !== undefined || ends === 'timeout') && !tellsOfTrouble(complaint ?? ''));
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

function reasonOf({ rows, problem }: CaseResult, fault: RowResult | undefined): Reason {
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

function keyOf({ name, file, line }: SourceLocation & { name: string }): string {
  return JSON.stringify([name, file, line]);
}

/** Groups the cases that did not pass by what was seen at their first fault, or under the failure that they follow from. */
export function causesOf(suites: Pick<SuiteResult, 'cases'>[]): Cause[] {
  const causes = new Map<string, Cause>();
  for (const [suiteIndex, { cases }] of suites.entries()) {
    const blamed = new Set(cases.flatMap(({ follows }) => (follows ? keyOf(follows) : [])));
    const causeOfCase = new Map<string, Cause>();
    for (const [caseIndex, result] of cases.entries()) {
      if (!isFault(result)) continue;
      const { name, follows, rows } = result;
      // What others follow from is the row that stopped the case, and no `verify` before that.
      const fault = rows.find((row) => isFault(row) && blamed.has(keyOf({ ...row, name }))) ?? rows.find(isFault);
      const { file, line } = fault ?? result.problem ?? result;
      const reference: CaseReference = { suiteIndex, caseIndex, name, file, line };
      const reason = reasonOf(result, fault);
      const inherited = follows && causeOfCase.get(keyOf(follows));
      const cause = inherited ?? causes.get(reason.summary) ?? { ...reason, cases: [], followers: [] };
      if (follows && inherited && inherited.summary !== reason.summary)
        cause.followers.push({ ...reference, evidence: follows.evidence });
      else cause.cases.push(reference);
      causes.set(cause.summary, cause);
      causeOfCase.set(keyOf(reference), cause);
    }
  }
  const size = ({ cases, followers }: Cause): number => cases.length + followers.length;
  return [...causes.values()].sort((one, other) => size(other) - size(one));
}
