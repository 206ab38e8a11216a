// What a run or a repair came to, with the rows that a person may want to go to.
import type { SourceLocation } from '../../language/model.js';
import type { Findings } from '../../repair/findings.js';
import { place, sizeOfCause, totalsLine } from '../../report/wording.js';
import type { RunResult } from '../../run/results.js';
import type { CaseId, Finding, Notice, Outcome } from '../workspace-api.js';
import type { Parts } from './parts.js';

/** @param caseIds Those of the run's cases, in its order. */
export function outcomeOf({ cases, editor }: Parts, caseIds: CaseId[], run: RunResult, found?: Findings): Outcome {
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
    totals: totalsLine(run.totals),
    causes,
    edits: found?.edits.length,
    questions: found?.questions.map((question) => about(question, `${question.row}: ${question.problem}`)) ?? [],
    remarks: found?.remarks.map((remark) => about(remark, remark.message)) ?? [],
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
