// One row that is not flow control, with the rows that go with it.
import { cellsOf } from '../../language/catalogue/cells.js';
import { flowCommandOf, isFromExtension, traitsOf } from '../../language/catalogue/index.js';
import { answersAhead, mayRaiseDialog } from '../../language/later-answers.js';
import type { Row } from '../../language/model.js';
import { list, literal, step } from '../form/build.js';
import type { Operation } from '../form/operations.js';
import type { Expression, Statement } from '../form/tree.js';
import { expressionsIn } from '../form/walk.js';
import { NotConvertible } from '../migration.js';
import { timeLimitOf } from './addresses.js';
import { browserActions } from './browser.js';
import { cell } from './cells.js';
import { isReadByHost, lowerAccessor } from './checks.js';
import type { RowContext } from './context.js';
import { engineAction } from './engine-calls.js';
import { type Action, drivenInput, eventInput, realInput } from './input.js';
import { drivenScripts, variableRows } from './variables.js';

/** Those that wait for their own load. */
const NAVIGATING: Operation[] = ['open', 'reload'];
const SELF_GUARDING: Operation[] = [
  'click',
  'setValue',
  'setChecked',
  'choose',
  'submit',
  'answerNextConfirmation',
  'answerNextPrompt',
];

function isAmong(operations: Operation[], call: Expression | undefined): boolean {
  return call?.kind === 'call' && operations.includes(call.operation);
}

function builtIn<Lowering>({ command }: RowContext, table: Record<string, Lowering>): Lowering | undefined {
  const { declaration } = command;
  return !isFromExtension(declaration) && Object.hasOwn(table, declaration.name) ? table[declaration.name] : undefined;
}

function hostAction(context: RowContext): Action | undefined {
  return builtIn(context, browserActions) ?? builtIn(context, realInput);
}

function refuseEmptyCells({ command, row }: RowContext): void {
  const empty = cellsOf(command, row).find(
    ({ parameter, text }) => text === '' && parameter.mustBeFilled && !parameter.isOptional,
  );
  if (empty) throw new NotConvertible(`The cell for the ${empty.parameter.name} is empty`);
}

function callsOf(context: RowContext): Expression[] {
  const input = context.needsMessages ? {} : context.rules.engine === 'driver' ? drivenInput : eventInput;
  if (hostAction(context)) refuseEmptyCells(context);
  const action = hostAction(context) ?? builtIn(context, input);
  return [action?.(context) ?? engineAction(context)].flat();
}

function takesDialog({ command }: Row): boolean {
  return traitsOf(command).readsDialogs === 'takes';
}

/** Whether a row after this one could read a dialog before an action on the page would object to it. */
function mayDialogBeRead({ structure, index, isRoutine, project }: RowContext): boolean {
  if (!project.hasRow(takesDialog)) return false;
  const isFlow = (row: Row): boolean => flowCommandOf(row.command) !== undefined;
  for (let next = index + 1, row; (row = structure.rows[next]); next++) {
    if (takesDialog(row) || isFlow(row)) return true;
    if (traitsOf(row.command).isPlainClick) return false;
  }
  return isRoutine;
}

/**
 * An unread dialog fails the next action, whatever that is. Helpers that send events see to this, and so does the end of
 * a test. Any other step needs a guard, if the dialog could otherwise be read or forgiven.
 */
function dialogGuard(context: RowContext, statements: Statement[]): Statement[] {
  const { rules, command, index, isRoutine, isGuarded } = context;
  const guardsItself = expressionsIn(statements).some((part) => part.kind === 'engine' || isAmong(SELF_GUARDING, part));
  const minds =
    rules.dialogs.mustBeRead && !command.declaration.traits.ignoresUnreadDialogs && (index > 0 || isRoutine);
  return minds && !guardsItself && (isGuarded || mayDialogBeRead(context)) ? [step('refuseUnreadDialog')] : [];
}

/** Where rows answer a dialog after it has opened, the answers must be known before. */
function plannedAnswers(context: RowContext): Statement[] {
  const { rules, row, structure, index } = context;
  if (!rules.dialogs.areAnsweredLater || !mayRaiseDialog(row)) return [];
  const answers = answersAhead(structure.rows.slice(index + 1, index + 50));
  const wishes = answers.map((answer) =>
    answer?.text === undefined ? literal(answer?.accept ?? null) : cell(context, answer.text),
  );
  return answers.some(Boolean) ? [step('planAnswers', list(wishes))] : [];
}

/** The row after this one, if it is `waitForPageToLoad`. */
export function loadWaitAfter({ structure, index, command, project }: RowContext): Row | undefined {
  const next = structure.rows[index + 1];
  const waits = next && project.source.catalogue.find(next.command)?.declaration.traits.waits === 'load';
  const { form, traits } = command.invocation;
  const isAction = form === 'do' && !traits.neverLoads && !traits.waits && !traits.selects && !traits.prints;
  return waits && isAction && command.declaration.kind === 'action' && !(command.declaration.name in variableRows)
    ? next
    : undefined;
}

function lowerAction(context: RowContext): Statement[] {
  const { command } = context;
  const calls = callsOf(context);
  const last = calls.at(-1);
  const wait = loadWaitAfter(context);
  const mustLoad = wait !== undefined || command.invocation.andWait;
  const steps = calls.map((call): Statement => ({ kind: 'step', call }));
  if (last && mustLoad && !isAmong(NAVIGATING, last)) {
    const time = wait?.target || wait?.value;
    const timeout = time ? timeLimitOf(context, time) : undefined;
    const isUsual = JSON.stringify(timeout) === JSON.stringify(timeLimitOf(context));
    steps[steps.length - 1] = { kind: 'loading', call: last, timeout: isUsual ? undefined : timeout };
  }
  return steps;
}

export function lowerRow(context: RowContext): Statement[] {
  const { rules, command } = context;
  const { kind, traits } = command.declaration;
  if (traits.expectsNext) throw new NotConvertible('No plain row follows, that could fail');
  if (kind !== 'action') return [lowerAccessor(context)];
  const own =
    builtIn(context, variableRows) ?? (rules.engine === 'driver' ? builtIn(context, drivenScripts) : undefined);
  const statements = own ? [own(context)] : lowerAction(context);
  const [only] = statements;
  const loads = own && only?.kind === 'step' && command.invocation.andWait;
  return [
    ...dialogGuard(context, statements),
    ...plannedAnswers(context),
    ...(loads ? [{ kind: 'loading', call: only.call } as const] : statements),
  ];
}

/** Whether the engine can run all of a row, and so can compare the message of its failure. */
export function runsInEngine(context: RowContext): boolean {
  const { invocation, declaration } = context.command;
  const isHosts =
    hostAction(context) !== undefined || builtIn(context, variableRows) !== undefined || isReadByHost(context);
  return !isHosts && !invocation.andWait && declaration.kind !== 'flow';
}
