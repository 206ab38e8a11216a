import { z } from 'zod';
import { InputError } from '../../../language/errors.js';
import type { RowId } from '../../../language/ids.js';
import { plural } from '../../../language/text.js';
import type { Revision } from '../../../workbench/workspace-api.js';
import { reviewLines, verdictsLine } from '../review.js';
import type { AgentSession } from '../session.js';
import { ANSWER_BYTES, fitting, paged } from '../text.js';
import { ABOUT_ROWS, DRAFTS, READS, cellsIn, from, idIn, oneOf, reason, row, rowId, tool } from '../tool.js';
import { findingLine } from './reading.js';

/** Each is checked with its whole suite, which takes a moment. */
const MAX_CHECKED_CASES = 5;

const oneEdit = z
  .strictObject({
    row: rowId,
    change: row.partial().optional().describe('The cells to change. The others stay.'),
    replace: z.array(row).optional().describe('Or: the rows that take its place. [] deletes it.'),
    insert_before: z.array(row).optional(),
    insert_after: z.array(row).optional(),
  })
  .refine((edit) => Object.keys(edit).length > 1, 'needs change, replace, insert_before or insert_after')
  .refine(({ change, replace }) => !(change && replace), 'takes change or replace, and not both');

function revisionOf({ row, change, replace, insert_before, insert_after }: z.output<typeof oneEdit>): Revision {
  const [rows, before, after] = [replace, insert_before, insert_after].map((list) => list?.map(cellsIn));
  return { id: idIn(row), change, replace: rows, before, after };
}

function draftsLine({ calls }: AgentSession): string {
  const edits = calls.changes().flatMap((file) => file.edits);
  const ofChecks = edits.filter(({ warning }) => warning !== undefined).length;
  return `${plural(edits.length, 'unsaved draft')} in all${ofChecks > 0 ? `, ${ofChecks} listed apart for a person` : ''}.`;
}

/** What `check` finds in the new rows, and any error in their cases, such as a block that has lost its end. */
async function findingLines(session: AgentSession, caseIds: number[], ids: RowId[]): Promise<string[]> {
  const lines: string[] = [];
  for (const caseId of [...new Set(caseIds)].slice(0, MAX_CHECKED_CASES)) {
    const findings = await session.calls.findingsOf(caseId);
    const relevant = findings.filter(({ id = 0, severity }) => severity === 'error' || ids.includes(id));
    lines.push(...relevant.map((finding) => `${finding.id ? `r${finding.id}` : `#${caseId}`}${findingLine(finding)}`));
  }
  return lines;
}

/** Says what it has taken back, since rows that stand next to each other are one draft. */
function discard(session: AgentSession, wanted: string[] | 'all'): string[] {
  const { calls } = session;
  const drafts = calls.changes().flatMap(({ file, edits }) => edits.map((edit) => ({ file, ...edit })));
  const draftOf = (row: string): (typeof drafts)[number] => {
    const draft = drafts.find(({ lines }) => lines.some(({ id }) => id === idIn(row)));
    if (!draft) throw new InputError(`No draft has the row ${row}. diff names a row for each draft`);
    return draft;
  };
  const unwanted = [...new Set(wanted === 'all' ? drafts : wanted.map(draftOf))];
  for (const { file, key } of unwanted) calls.drop(file, key);
  const lines = wanted === 'all' ? [] : unwanted.flatMap((draft) => draft.lines);
  return lines.flatMap(({ sign, id, cells }) =>
    cells ? `${sign === '+' ? 'Gone' : 'Back'}: r${id} ${session.cellsText(cells)}` : [],
  );
}

export const edit = tool({
  name: 'edit',
  description: `Edits rows as drafts: runs use them at once, and no file changes until save. All the edits of a call are made, or none. It works between runs and at a pause of mode "debug"; at a question, use answer. ${ABOUT_ROWS}`,
  input: z
    .strictObject({
      edits: z.array(oneEdit).min(1).optional(),
      reason: reason
        .optional()
        .describe(
          'Why, for the person who reviews. Required where a check is deleted, weakened, changed or could be got round.',
        ),
      discard: z
        .union([z.array(rowId), z.literal('all')], 'needs a list of row ids, or "all"')
        .optional()
        .describe('Or: take back the drafts of these rows, or "all".'),
    })
    .refine(...oneOf('edits', 'discard')),
  example: { edits: [{ row: 'r57', change: { target: 'id=save' } }], reason: 'The button has an id now' },
  annotations: DRAFTS,
  async use(session, { edits = [], reason, discard: unwanted }) {
    const { calls, workspace } = session;
    if (workspace.activity?.isRepair)
      throw new InputError(
        'A repair is editing the rows. Use answer for its question, or end it first: resume with "action": "stop"',
      );
    if (unwanted) {
      const lines = discard(session, unwanted);
      return [`Discarded. ${draftsLine(session)}`, ...fitting(lines, ANSWER_BYTES / 2)];
    }
    const caseIds = edits.flatMap(({ row }) => calls.rowWith(idIn(row))?.caseId ?? []);
    const ids = await calls.revise(edits.map(revisionOf), reason || undefined);
    workspace.masking.catchUp();
    const next = workspace.activity?.at?.before;
    return [
      `Done. ${draftsLine(session)}`,
      ...(next === undefined ? [] : [`resume goes on at r${next}.`]),
      ...fitting(
        [...(await findingLines(session, caseIds, ids)), ...ids.map((id) => session.rowText(id))],
        ANSWER_BYTES / 2,
      ),
    ];
  },
});

export const diff = tool({
  name: 'diff',
  description:
    'Shows the drafts, with their reasons. Edits of checks come first and apart, saved ones too, and then the rows where you said that the application is wrong. Pass both lists on to the person.',
  input: z.strictObject({ from }),
  example: {},
  annotations: READS,
  use: (session, { from }) => paged(reviewLines(session, 'drafts'), from),
});

export const save = tool({
  name: 'save',
  description:
    'Writes all the drafts to their files, changing only the edited rows, and writes a list of them for a person to review. A file that has changed on disk meanwhile is left alone.',
  input: z.strictObject({}),
  example: {},
  annotations: { destructiveHint: true, openWorldHint: false },
  use(session) {
    const { calls, workspace } = session;
    const drafts = calls.changes();
    calls.save();
    const refused = calls.changes().map(({ file }) => file);
    const written = drafts.filter(({ file }) => !refused.includes(file));
    session.saved.push(...written);
    const { notice } = workspace.state;
    const review = session.writeReview();
    if (refused.length > 0)
      throw new InputError(
        `${notice?.text}. Those drafts are kept. To start from the file as it is now, discard them with edit. ${review}`,
      );
    const edits = written.flatMap((file) => file.edits);
    const ofChecks = edits.filter(({ warning }) => warning !== undefined).length;
    return [
      `Saved ${plural(edits.length, 'edit')} in ${plural(written.length, 'file')}. ${ofChecks} of them touch a check.`,
      verdictsLine(workspace.state),
      review,
    ];
  },
});
