import { type Command, isFromExtension } from '../../language/catalogue/index.js';
import type { Traits } from '../../language/catalogue/traits.js';
import { CommandError, InputError } from '../../language/errors.js';
import { type Row, formatCells } from '../../language/model.js';
import { maskCredentials } from '../../language/urls.js';
import { NotConvertible } from '../migration.js';
import { comment, quote } from './code.js';
import { browserActions } from './commands/browser.js';
import { checkCode } from './commands/checks.js';
import { inputActions } from './commands/input.js';
import type { Writer } from './writer.js';

const actions = { ...inputActions, ...browserActions };

/** Playwright's own call for such a command already waits for all that there is to wait for. */
function waitsByItself({ navigation, waits }: Traits): boolean {
  return waits !== undefined || (navigation !== undefined && navigation !== 'opens-popup');
}

/** Runs `translate` for a row, and books what became of it. A row that cannot be converted becomes code that throws. */
export function booked<Result>(
  writer: Writer,
  row: Row,
  translate: () => Result,
  otherwise: (failing: string) => Result,
): Result {
  const outer = { row: writer.row, changes: writer.changes };
  Object.assign(writer, { row, changes: [] });
  try {
    const result = translate();
    writer.project.book(row, writer.changes);
    return result;
  } catch (error) {
    if (!(error instanceof NotConvertible || error instanceof CommandError || error instanceof InputError)) throw error;
    writer.project.book(row, [], error.message);
    writer.hasGaps = true;
    return otherwise(`notConverted(${quote(maskCredentials(formatCells(row)))}, ${quote(error.message)})`);
  } finally {
    Object.assign(writer, outer);
  }
}

export function bookedLines(writer: Writer, row: Row, translate: () => string | string[]): string[] {
  const lines = booked(writer, row, translate, (failing) => `${failing};`);
  return [...(row.comments ?? []).flatMap(comment), ...[lines].flat().filter(Boolean)];
}

function withLoad(writer: Writer, lines: string[]): string[] {
  const [only = ''] = lines;
  if (
    lines.length === 1 &&
    only.startsWith('await click(') &&
    writer.command?.declaration.traits.isPlainClick &&
    writer.place.modifiers.length === 0
  )
    return [only.replace('click', 'clickAndWait')];
  const isOneCall = lines.length === 1 && /^await (?![^]*await )/.test(only);
  return [
    `await withLoad(${writer.page}, ${isOneCall ? `() => ${only.slice('await '.length, -1)}` : `async () => {\n${lines.join('\n')}\n}`});`,
  ];
}

/** The code of a row that steers nothing. */
export function commandCode(writer: Writer, row: Row, command: Command | undefined, isLoadAwaited: boolean): string[] {
  if (!command)
    throw new NotConvertible(
      `There is no command ${row.command}. ${writer.project.source.catalogue.suggest(row.command)}`,
    );
  if (row.filledByScript) throw new NotConvertible("A script in the case's own page fills this cell");
  const { invocation, declaration } = command;
  writer.command = command;
  const [target, value] = [writer.text(row.target), writer.text(row.value)];
  if (declaration.kind !== 'action') {
    if (isFromExtension(declaration))
      throw new NotConvertible('An extension defines this check. Rewrite it as a helper');
    return [checkCode(writer, invocation, target, value)];
  }
  const translation = isFromExtension(declaration)
    ? writer.project.functions.extensionAction(declaration.name)
    : actions[declaration.name];
  if (!translation) throw new NotConvertible("This changes Selenium's own engine, which Playwright does not have");
  const lines = [translation(writer, target, value)].flat();
  const { traits } = declaration;
  // Where a dialect waits for loads by itself, so does the helper for its click.
  const waitsAnyway = waitsByItself(traits) || (traits.isPlainClick && writer.rules.waiting.forLoadsUnasked);
  const action = (invocation.andWait || isLoadAwaited) && !waitsAnyway ? withLoad(writer, lines) : lines;
  // An unread dialog fails the test at its end, unless a later row takes it for this action's. `click` looks by itself.
  const mindsDialog = writer.rules.dialogs.mustBeRead && !traits.ignoresUnreadDialogs && !traits.isPlainClick;
  return mindsDialog && writer.isBeforeDialogRead ? ['dialogs.expectNone();', ...action] : action;
}
