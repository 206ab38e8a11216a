import type { Problem } from '../language/model.js';
import { type CaseResult, type RowResult, type RunResult, isFault } from '../run/results.js';
import { type Html, markup } from './escaping.js';
import { fullName, place } from './wording.js';

const CLASSES = {
  done: 'status_done',
  passed: 'status_passed',
  failed: 'status_failed',
  error: 'status_failed',
  skipped: '',
};

/** To the Selenium server a failed `assert` is an error, and only a failed `verify` is a failure. */
function isCommandError({ status, ends }: RowResult): boolean {
  return status === 'error' || (status === 'failed' && ends !== undefined);
}

function warningRow(warning: Problem): Html {
  return markup`<tr class="warning"><td colspan="3">${place(warning)}: warning: ${warning.message}</td></tr>\n`;
}

function hintRow(hint: string): Html {
  return markup`<tr class="hint"><td colspan="3">${hint}</td></tr>\n`;
}

function caseTable(result: CaseResult, index: number): Html {
  const { problem } = result;
  const rows = result.rows.map(
    (row) =>
      markup`<tr class="${CLASSES[row.status]}"><td>${row.command}</td><td>${row.target}</td><td>${isFault(row) ? row.message : row.value}</td></tr>\n${isFault(row) && row.hints?.map(hintRow)}${row.warning !== undefined && warningRow({ ...row, message: row.warning })}`,
  );
  return markup`<tr><td><a name="testresult${index}">${result.file}</a><br/><div><table border="1">
<thead><tr class="title ${CLASSES[result.status]}"><td colspan="3">${fullName(result)}</td></tr></thead>
<tbody>
${result.warnings?.map(warningRow)}${rows}${problem && markup`<tr class="${CLASSES[result.status]}"><td colspan="3">${place(problem)}: ${problem.message}</td></tr>\n`}</tbody>
</table></div></td></tr>\n`;
}

/** The page that `-htmlSuite` wrote. Jenkins plug-ins read it line by line, and as XML. */
export function resultsPage(run: RunResult): string {
  const cases = run.suites.flatMap((suite) => suite.cases);
  const rows = cases.flatMap((result) => result.rows);
  const fields = {
    result: run.passed ? 'passed' : 'failed',
    totalTime: Math.round(run.milliseconds / 1000),
    numTestTotal: cases.length,
    numTestPasses: run.totals.passed,
    numTestFailures: run.totals.failed + run.totals.errors,
    numCommandPasses: rows.filter(({ status }) => status === 'passed').length,
    numCommandFailures: rows.filter((row) => isFault(row) && !isCommandError(row)).length,
    numCommandErrors: rows.filter(isCommandError).length,
  };
  const links = cases.map(
    (result, index) =>
      markup`<tr class="${CLASSES[result.status]}"><td><a href="#testresult${index}">${fullName(result)}</a></td></tr>\n`,
  );
  return markup`<html>
<head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8"/><title>Test suite results</title>
<style type="text/css">
body { font: 14px sans-serif } table { border-collapse: collapse } td { padding: 2px 8px } .title { font-weight: bold }
.status_done { background: #efe } .status_passed { background: #cfc } .status_failed { background: #fcc } .warning, .hint { background: #ffd }
</style></head>
<body>
<h1>Test suite results</h1>
<table>
${Object.entries(fields).map(([name, value]) => markup`<tr>\n<td>${name}:</td>\n<td>${value}</td>\n</tr>\n`)}<tr>
<td><table id="suiteTable" border="1"><tbody>
<tr class="title ${run.passed ? 'status_passed' : 'status_failed'}"><td>${run.suites.map(({ name }) => name).join(', ')}</td></tr>
${links}</tbody></table></td>
<td></td>
</tr>
</table>
<table>
${cases.map(caseTable)}</table>
</body></html>\n`.source;
}
