import { type DrivenElement, ElementGone, NotReady } from '../../browser/elements.js';
import { ElementNotFound, OptionNotFound } from '../../language/errors.js';
import { withRealInput } from '../commands/input.js';
import type { HostCommand } from '../commands/types.js';
import { dropOpenDialogs, refuseOpenDialog } from './dialogs.js';
import { choose } from './locating.js';
import type { DrivenTools } from './tools.js';

const RETRY_MILLISECONDS = 20;

type Gesture = (element: DrivenElement, value: string, tools: DrivenTools) => Promise<void>;

/** Gives the page its turn after something that the driver did, and waits for the load that this began. */
export async function withInput<Result>(tools: DrivenTools, act: () => Promise<Result>): Promise<Result> {
  const result = await withRealInput(tools, act);
  await tools.page.ask('settle');
  return result;
}

async function repeatWhile(
  { clock }: DrivenTools,
  mayChange: (error: unknown) => boolean,
  attempt: () => Promise<void>,
): Promise<void> {
  const deadline = Date.now() + clock.implicitWait;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      const left = deadline - Date.now();
      if (!mayChange(error) || left <= 0 || (await clock.isWaitInVain(left))) throw error;
      await clock.sleep(RETRY_MILLISECONDS);
    }
  }
}

/** An action that waits until a user could do it. As in the runner, it dismisses a dialog that is in its way. */
export function whenPossible(gesture: Gesture): HostCommand<DrivenTools> {
  const mayChange = (error: unknown): boolean =>
    error instanceof ElementNotFound || error instanceof OptionNotFound || error instanceof NotReady;
  return async (tools, locator, value) => {
    await dropOpenDialogs(tools);
    await repeatWhile(tools, mayChange, () =>
      withInput(tools, async () => gesture(await choose(tools, locator), value, tools)),
    );
  };
}

/** An action that waits only until its element is there. */
export function whenFound(gesture: Gesture): HostCommand<DrivenTools> {
  const mayChange = (error: unknown): boolean => error instanceof ElementNotFound || error instanceof ElementGone;
  return async (tools, locator, value) => {
    await refuseOpenDialog(tools);
    await repeatWhile(tools, mayChange, () =>
      withInput(tools, async () => gesture(await choose(tools, locator), value, tools)),
    );
  };
}

export async function requireShown(element: DrivenElement): Promise<void> {
  if (!(await element.isShown()))
    throw new NotReady(`Element ${element.locator} is hidden, so a user could not work it`);
}
