import { z } from 'zod';
import { traitsOf } from '../../../language/catalogue/index.js';
import { InputError } from '../../../language/errors.js';
import type { RowId } from '../../../language/ids.js';
import { plural } from '../../../language/text.js';
import { MASK } from '../../../language/urls.js';
import type { CommentLine, Pass, RowFinding, RowLine } from '../../../workbench/workspace-api.js';
import { verdictsLine } from '../review.js';
import type { AgentSession } from '../session.js';
import { type Item, cellsText, folded, fromPage, paged } from '../text.js';
import { READS, caseName, from, tool } from '../tool.js';
import { caseLine, failureLines, hasFailed } from '../verdicts.js';

const MAX_NOTES = 6;

function rowsContaining(session: AgentSession, text: string): string[] {
  const found = new Map<RowId, string>();
  const holdsIt = (shown: string): boolean => shown.toLowerCase().includes(text.toLowerCase());
  for (const { id: caseId, file } of session.cases) {
    for (const row of session.calls.sheetOf(caseId).lines.filter((line) => 'id' in line)) {
      // Masking is slow, so it comes second. Without it, a password could be guessed letter by letter.
      const isFound = (holdsIt(cellsText(row)) || text.includes(MASK)) && holdsIt(session.cellsText(row));
      if (isFound) found.set(row.id, session.placedText(row, file));
    }
  }
  return [`${plural(found.size, 'row')} with that text.`, ...found.values()];
}

function overview(session: AgentSession, onlyFailed: boolean): Item[] {
  const { state } = session.workspace;
  const { groups, verdicts, settings, abilities, edits } = state;
  const application = abilities.startsApplication
    ? 'Each run starts the application afresh.'
    : 'What a run does to the application stays there for later runs.';
  return [
    `${plural(session.cases.length, 'case')}, and ${plural(edits.count, 'unsaved draft')}. ${application}`,
    ...(Object.keys(verdicts).length > 0 ? [verdictsLine(state)] : []),
    ...(settings.isolate ? [] : ['The cases of a suite share one browser, so a failure can take down those after it.']),
    ...(abilities.lacksBaseUrl ? ['There is no base URL. A person must start this server with --base-url.'] : []),
    ...groups.flatMap(({ name, kind, cases }) => [
      kind === 'included' ? 'Files that only run when a case includes them:' : `Suite ${name}:`,
      ...cases.flatMap((listed): Item[] => {
        if (!onlyFailed) return [caseLine(listed, state)];
        const isRed = hasFailed(verdicts[listed.id]);
        return isRed ? [[caseLine(listed, state), ...failureLines(session, listed.id)]] : [];
      }),
    ]),
  ];
}

export const listCases = tool({
  name: 'list_cases',
  description:
    'Lists the test cases of the archive (Selenium IDE tests: rows of command | target | value), each with its number and latest verdict. Start here.',
  input: z.strictObject({
    failed: z.boolean().optional().describe('Only the cases that failed, each with its failing row.'),
    containing: z.string().min(1).optional().describe('List the rows, in all cases, that contain this text instead.'),
    from,
  }),
  example: { failed: true },
  annotations: READS,
  use: (session, { failed = false, containing, from }) =>
    paged(containing === undefined ? overview(session, failed) : rowsContaining(session, containing), from),
});

export function findingLine({ severity, message }: RowFinding): string {
  return `  ${severity}: ${message}`;
}

function sheetLines(
  session: AgentSession,
  line: RowLine | CommentLine,
  passes: Pass[],
  findings: RowFinding[],
): Item[] {
  if (!('id' in line)) return folded(`# ${session.workspace.masking.mask(line.text)}`);
  const own = passes.filter(({ id, via }) => id === line.id || via === line.id);
  const failure = own.find(hasFailed);
  const printed = traitsOf(line.command).prints ? own.at(-1)?.notes.slice(-1) : undefined;
  const notes = failure?.notes ?? printed ?? [];
  const marks = [line.isUnsaved && '(draft)', failure && '(FAILED)'].filter(Boolean);
  const parts = folded([`r${line.id}`, `:${line.line}`, ...marks, session.cellsText(line)].join(' '));
  const remarks = [
    ...notes.slice(0, MAX_NOTES).map((note) => fromPage(note)),
    ...findings.filter(({ id }) => id === line.id).map(findingLine),
  ];
  // A run adds remarks, and `from` must still mean the same row.
  return [...parts.slice(0, -1), [...parts.slice(-1), ...remarks]];
}

export const readCase = tool({
  name: 'read_case',
  description:
    'Gives the rows of a case as they are now, with drafts: "r57 :12 click | id=go" is the row with id r57, on line 12. Ids last through edits. Rows that failed in the latest run say why.',
  input: z.strictObject({ case: caseName.describe('Its number or name.'), from }),
  example: { case: 'Sign in' },
  annotations: READS,
  async use(session, given) {
    const [listed, ...others] = session.casesNamed(given.case);
    const { calls, workspace } = session;
    if (!listed || others.length > 0) {
      const numbers = [listed, ...others].slice(0, 10).map((one) => `${one?.id} (${one?.file})`);
      throw new InputError(`That names several cases. Send the number of one: ${numbers.join(', ')}`);
    }
    const { lines, error } = calls.sheetOf(listed.id);
    const { passes = [], notes = [] } = calls.logOf(listed.id) ?? {};
    const findings = await calls.findingsOf(listed.id);
    const head = [
      caseLine(listed, workspace.state),
      `File: ${listed.file}`,
      ...(error ? [`${error.file}:${error.line}: ${error.message}`] : []),
      ...findings
        .filter(({ id }) => id === undefined)
        .slice(0, MAX_NOTES)
        .map(findingLine),
      ...notes.map((note) => fromPage(note)),
    ];
    return paged([head, ...lines.flatMap((line) => sheetLines(session, line, passes, findings))], given.from);
  },
});
