// What a run or a repair came to, with the rows that a person may want to go to.
import { idOf } from '../../language/ids.js';
import type { SourceLocation } from '../../language/model.js';
import type { Findings } from '../../repair/findings.js';
import { tripleOf } from '../../repair/rows.js';
import { place, sizeOfCause, totalsLine } from '../../report/wording.js';
import type { RunResult } from '../../run/results.js';
import type { CaseId, Finding, Notice, Outcome } from '../workspace-api.js';
import type { CaseRun } from './case-run.js';
import type { Parts } from './parts.js';
import { wordingOfRow } from './wording.js';

/** An answer serves only rows that have shown its break, so these may break as soon as their case gets to them. */
function unreachedAlike({ cases }: Parts, { reached }: CaseRun, { precedents }: Findings): Finding[] {
  const replaced = precedents.filter(({ from, to }) => !to.some((row) => row.join() === from.join()));
  const stale = new Set(replaced.map(({ from }) => JSON.stringify(from)));
  return cases.rows
    .filter((row) => !reached.has(idOf(row)) && stale.has(JSON.stringify(tripleOf(row))))
    .map((row) => ({
      ...(cases.spotOf(idOf(row)) ?? { caseId: 0 }),
      place: place(row),
      text: `${wordingOfRow(row)} was not reached, so it is as it was. The same row was mended elsewhere`,
    }));
}

export function outcomeOf(parts: Parts, caseRun: CaseRun, run: RunResult, found?: Findings): Outcome {
  const [{ cases, editor }, { caseIds }] = [parts, caseRun];
  const causes = (run.causes ?? []).flatMap((cause) =>
    cause.cases.slice(0, 1).map((first) => {
      const earlier = run.suites.slice(0, first.suiteIndex).flatMap((suite) => suite.cases);
      const caseId = caseIds[earlier.length + first.caseIndex] as CaseId;
      return { caseId, place: place(first), text: cause.summary, size: sizeOfCause(cause) };
    }),
  );
  // A repair names the lines that the files had at its start.
  const about = ({ file, line }: SourceLocation, text: string): Finding => {
    const { baseline, current } = editor.documentOf(file) ?? {};
    const id = baseline?.ids.flat().find((one) => baseline.rowOf(one)?.line === line);
    const location = { file, line: current?.rowOf(id ?? 0)?.line ?? line };
    return { ...(cases.spotAt(location) ?? { caseId: 0 }), place: place(location), text };
  };
  return {
    isRepair: found !== undefined,
    wasStopped: run.interrupted === true,
    judged: run.suites
      .flatMap((suite) => suite.cases)
      .flatMap(({ status }, at) => (status === 'skipped' ? [] : (caseIds[at] ?? []))),
    totals: totalsLine(run.totals),
    causes,
    edits: found?.edits.length,
    questions: found?.questions.map((question) => about(question, `${question.row}: ${question.problem}`)) ?? [],
    remarks: found
      ? [...unreachedAlike(parts, caseRun, found), ...found.remarks.map((remark) => about(remark, remark.message))]
      : [],
  };
}

/** For a failure that is no fault of the tests or the application. */
export function troubleIn({ suites }: RunResult): Notice | undefined {
  const results = suites.flatMap(({ cases }) => cases);
  const messages = results.flatMap(({ problem, rows }) => [problem, ...rows].map((one) => one?.message ?? ''));
  const problem = (text: string): Notice => ({ text, isProblem: true });
  if (messages.some((message) => /Is (its server|the application) running|There is no such host/.test(message)))
    return problem('The application does not answer. Start it, or correct the base URL, and run again');
  const loss = messages.find((message) => /^The (browser|driver|page) .*(ended unexpectedly|crashed)/.test(message));
  return loss === undefined ? undefined : problem(`${loss.replace(/\.$/, '')}. The next run starts a new one`);
}
