import { type Command, methodName } from '../language/catalogue/index.js';
import { takeUnexpectedDialog } from '../language/dialogs.js';
import { CommandError } from '../language/errors.js';
import type { Cells } from '../language/model.js';
import { carryData } from '../language/values.js';
import { type Outcome, isSuccess, judge, timedOut } from '../language/verdict.js';
import type { StepResult } from '../page/messages.js';
import { hostCommands } from './commands/index.js';
import type { Context } from './context.js';

/** These wait for their own load, or cannot start one. */
const WAITS_BY_ITSELF = /^(open|waitFor\w+)$/;

async function act(context: Context, { invocation }: Command, run: () => Promise<unknown>): Promise<void> {
  const { name, andWait } = invocation;
  const mindsDialogs = context.dialect === 'classic' && !name.startsWith('waitFor');
  const unexpected = mindsDialogs ? takeUnexpectedDialog(context.browser.dialogs.state) : undefined;
  if (unexpected !== undefined) throw new CommandError(unexpected);
  if (andWait && !WAITS_BY_ITSELF.test(name) && name !== 'pause') await context.loads.markPresentDocument();
  await run();
}

/** Runs a row whose command the host carries out, in whichever form it has. */
export async function runOnHost(
  context: Context,
  command: Command,
  { target, value }: Cells,
): Promise<Omit<StepResult, 'milliseconds'>> {
  const { invocation } = command;
  const run = async (): Promise<unknown> => await hostCommands[methodName(invocation)]?.(context, target, value);
  if (invocation.form === 'do') {
    await act(context, command, run);
    return { outcome: { status: 'done' } };
  }
  if (invocation.form === 'get' || invocation.form === 'store')
    return { outcome: { status: 'done' }, value: carryData(await run()) };

  let outcome: Outcome | undefined;
  const holds = async (): Promise<boolean> => {
    const [reading] = await Promise.allSettled([run()]);
    // A lost browser is no verdict, not even for a negated check.
    if (reading.status === 'rejected' && !(reading.reason instanceof CommandError)) throw reading.reason;
    outcome = judge(invocation, target, value, () => {
      if (reading.status === 'rejected') throw reading.reason;
      return reading.value;
    });
    return isSuccess(outcome) || outcome.status === 'error';
  };
  const isWait = invocation.form === 'waitFor';
  const hasEnded = await context.poll(isWait ? context.timeout : 0, holds);
  return { outcome: outcome && (hasEnded ?? !isWait) ? outcome : timedOut(context.timeout, outcome) };
}
