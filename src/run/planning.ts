import { type Command, isFromExtension, methodName, parametersOf } from '../language/catalogue/index.js';
import { locatorsIn } from '../language/catalogue/cells.js';
import { DIALOG_READERS } from '../language/dialogs.js';
import { PLAIN_STRATEGIES, parseLocator } from '../language/locators.js';
import type { Cells } from '../language/model.js';
import type { CommandStep, Effect, Step } from '../page/messages.js';
import type { Context } from './context.js';

/** A step, with what the host must know to send it. */
export interface Plan {
  step: Step;
  runsScripts: boolean;
  /** How long it may be tried again, for a wait or for its element. */
  patience: number;
}

const SCRIPT_COMMANDS = /^(Eval|waitForCondition|execute(Async)?Script|addLocationStrategy)$/;
/** These change only what the runtime remembers. A `waitForPageToLoad` after one still waits for the click before it. */
const NEVER_LOAD = /^(choose|answerOn|setMouseSpeed|waitForCondition|highlight|assignId|(alt|control|meta|shift)Key)/;

export function locatorRunsScripts({ suite }: Context, locator: string): boolean {
  const { strategy } = parseLocator(locator.replace(/^all=/, ''));
  return (
    suite.scriptsChangeLocators || !PLAIN_STRATEGIES.includes(strategy) || suite.addedStrategies.includes(strategy)
  );
}

function runsScripts(context: Context, command: Command, cells: Cells): boolean {
  if (isFromExtension(command.declaration) || SCRIPT_COMMANDS.test(command.declaration.name)) return true;
  return locatorsIn(parametersOf(command), cells).some((locator) => locatorRunsScripts(context, locator));
}

function effectOf({ invocation: { name, kind } }: Command, isScripted: boolean): Effect {
  if (isScripted || name === 'runScript' || DIALOG_READERS.test(name)) return 'immediate';
  return kind === 'action' ? 'action' : 'check';
}

function patienceOf(context: Context, { invocation }: Command, { value }: Cells): number {
  if (invocation.form !== 'waitFor') return context.implicitWait;
  // Today's IDE gives each wait its own time.
  return context.dialect === 'side' && invocation.kind === 'boolean' ? context.millisecondsIn(value) : context.timeout;
}

export function planCommand(context: Context, command: Command, cells: Cells): Plan {
  const { invocation } = command;
  const isScripted = runsScripts(context, command, cells);
  // Today's IDE fails a negated check whose element is missing.
  const strict = invocation.strict ?? (context.dialect === 'side' && invocation.name !== 'Visible');
  const step: CommandStep = {
    effect: effectOf(command, isScripted),
    invocation: { ...invocation, strict },
    method: methodName(invocation),
    target: cells.target,
    value: cells.value,
    mayLoad: invocation.kind === 'action' && (invocation.andWait || !NEVER_LOAD.test(invocation.name)),
  };
  return { step, runsScripts: isScripted, patience: patienceOf(context, command, cells) };
}
