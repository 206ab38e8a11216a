// A native dialog that has come, has gone, or has moved into the page.
import { dialogRows } from '../../documents/spelling.js';
import { type Dialog, unexpectedDialogIn } from '../../language/dialogs.js';
import { type Cells, type Row, haveSameCells } from '../../language/model.js';
import { matches } from '../../language/patterns.js';
import type { Failure, RepairContext } from '../context.js';
import { invocationOf, rowOf } from '../rows.js';
import { openBox, proposeButtons } from './boxes.js';
import type { Break, Proposal } from './break.js';

const CHECKS_DIALOG = 'It checks the dialog, which a run answers with OK. Take it only if the application is right';

function checksOf({ scout }: RepairContext, { row }: Pick<Failure, 'row'>, { kind, text }: Dialog): Cells[] {
  const { after } = dialogRows({ kind, text, isAccepted: true, answer: '' }, true, scout.formatOf(row));
  return after.map((check) => ({ ...check, target: scout.withVariables(check.target, row) }));
}

/** An action has been refused, because no row has read the dialog that the one before raised. */
function cameBreak(context: RepairContext, failure: Failure, dialog: Dialog): Break {
  const { session, parts } = context;
  const { row } = failure;
  const checks = checksOf(context, failure, dialog);
  const isItsCheck = (cells?: Cells): boolean =>
    cells !== undefined &&
    invocationOf(cells)?.name === invocationOf(checks[0] as Cells)?.name &&
    !invocationOf(cells)?.negated &&
    matches(
      parts.filler.fillVariables({ ...row, ...cells }).target,
      dialog.kind === 'alert' ? dialog.text.replaceAll('\n', ' ') : dialog.text,
    );
  const problem = `The row before it now raises a dialog, which no row expects: "${dialog.text}"`;
  return {
    row,
    key: `dialog ${checks[0]?.target}`,
    kind: 'flow',
    isOfPage: true,
    problem: parts.secrets.mask(problem),
    proposals:
      parts.secrets.mask(dialog.text) === dialog.text
        ? [{ rows: [...checks, session.drafts.cellsOf(row)], reason: CHECKS_DIALOG }]
        : [],
    suits: (rows) => isItsCheck(rows[0]),
    // The refused action has used the dialog up, so it cannot be read again.
    done: (rows) => (isItsCheck(rows[0]) ? 1 : undefined),
  };
}

/** The case is at its end, and no row has read a dialog. */
export function unreadBreak(context: RepairContext, last: Row): Break | undefined {
  const { session, parts } = context;
  const unread = parts.rules.dialogs.mustBeRead ? parts.browser.dialogs.state.unread : [];
  const dialog = unread.find(({ kind }) => kind === 'alert' || kind === 'confirm');
  if (!dialog || parts.secrets.mask(dialog.text) !== dialog.text) return undefined;
  const [own, checks] = [session.drafts.cellsOf(last), checksOf(context, { row: last }, dialog)];
  const startsWithOwn = (rows: Cells[]): boolean => haveSameCells(rows[0], own);
  return {
    row: last,
    key: `last-dialog ${checks[0]?.target}`,
    kind: 'flow',
    isOfPage: true,
    problem: `The case ends here, and has raised a dialog that no row expects: "${dialog.text}"`,
    proposals: [{ rows: [own, ...checks], reason: CHECKS_DIALOG }],
    suits: startsWithOwn,
    done: (rows) => (startsWithOwn(rows) ? 1 : undefined),
  };
}

async function proposeBox(context: RepairContext, { row }: Failure): Promise<Proposal[]> {
  const { scout, session } = context;
  const box = await openBox(context);
  const said = box?.text.split(' / ').at(-1) ?? '';
  const ownText = rowOf('waitForTextPresent', session.drafts.cellsOf(row).target);
  const pattern = ownText.target !== '' && (await scout.holds(ownText)) ? ownText.target : scout.patternFor(said, row);
  if (!box || !pattern) return [];
  const withCheck = (press: Cells[]): Cells[] => [{ ...ownText, target: pattern }, ...press];
  const first = { ...box, buttons: box.buttons.slice(0, 1), cameLate: false };
  const proposals = [
    ...(await proposeButtons(context, row, first, false, withCheck)),
    ...(context.parts.rules.waiting.forLoadsUnasked ? [] : await proposeButtons(context, row, first, true, withCheck)),
  ];
  return proposals.map((one) => ({ ...one, reason: `The dialog has become a box in the page. ${one.reason}` }));
}

/** A check finds no dialog of its kind. */
async function goneBreak(context: RepairContext, failure: Failure): Promise<Break> {
  const { session, parts, scout } = context;
  const { row } = failure;
  const own = session.drafts.cellsOf(row);
  const [other] = parts.browser.dialogs.state.unread;
  const respelt = other && {
    rows: checksOf(context, failure, other),
    reason: 'A dialog of another kind came in its place',
  };
  const inBox = await proposeBox(context, failure);
  const asText = rowOf('assertTextPresent', own.target);
  const isInPage = inBox.length === 0 && own.target.replaceAll('*', '') !== '' && (await scout.holds(asText));
  const moved = [...(respelt ? [respelt] : []), ...inBox];
  if (isInPage) moved.push({ rows: [asText], reason: 'The page itself now has the words of the dialog' });
  const risk = 'The application no longer asks or tells. Take it only if that is meant';
  return {
    row,
    key: `no-dialog ${own.target} after ${scout.lastAction?.target}`,
    kind: 'expectation',
    problem: `The row expects a dialog, and ${other ? 'one of another kind' : 'none'} came. The application may be at fault`,
    proposals: [...moved, { rows: [], reason: risk }],
    suits: (rows) => (rows.length === 0 ? moved.length === 0 : scout.canStart(rows)),
  };
}

export async function dialogBreak(context: RepairContext, failure: Failure): Promise<Break | undefined> {
  const { command, result } = failure;
  const { traits, negated, kind } = command.invocation;
  const unexpected = kind === 'action' ? unexpectedDialogIn(result.message ?? '') : undefined;
  if (unexpected) return cameBreak(context, failure, unexpected);
  const hasFoundNone =
    traits.readsDialogs !== undefined && !negated && (kind !== 'value' || result.actual === undefined);
  return hasFoundNone && kind !== 'action' ? goneBreak(context, failure) : undefined;
}
