import type { Browser } from '../../browser/browser.js';
import { BrowserLost, BrowserStalled, driverMessage } from '../../browser/errors.js';
import { recover } from '../../browser/windows.js';
import { CommandError, InputError, Timeout } from '../../language/errors.js';
import type { Cells, Row } from '../../language/model.js';
import type { Member } from '../../language/values.js';
import { type Outcome, outcomeOfError } from '../../language/verdict.js';
import type { StepResult } from '../../page/messages.js';
import { PageFault } from '../calls/page.js';
import type { Remarks } from '../state/case-state.js';
import type { Clock } from '../state/clock.js';

/** A row that has run. */
export interface Executed {
  row: Row;
  /** With variables and scripts filled in. */
  cells: Cells;
  outcome: Outcome & Remarks;
  milliseconds: number;
  value?: StepResult['value'];
  /** The variable that it has set. */
  stored?: Member;
}

/** Turns whatever went wrong into a row's outcome. What ends the whole case ends it with this row. */
export async function outcomeOfMishap(
  error: unknown,
  { browser, clock }: { browser: Browser; clock: Clock },
): Promise<Outcome> {
  const { signal, timeout } = clock;
  if (signal.aborted) return outcomeOfError(signal.reason);
  if (error instanceof PageFault) return error.outcome;
  if (error instanceof InputError && error.location)
    return { status: 'error', message: `${error.location.file}:${error.location.line}: ${error.message}` };
  if (error instanceof BrowserStalled) {
    if (await recover(browser)) return outcomeOfError(new Timeout(timeout));
    const loss = browser.lifeline.lose('The page stopped responding. A script in it may be in an endless loop');
    return outcomeOfError(loss);
  }
  const isOurs = error instanceof CommandError || error instanceof InputError || error instanceof BrowserLost;
  return isOurs ? outcomeOfError(error) : { status: 'error', message: driverMessage(error) };
}
