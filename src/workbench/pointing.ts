// Finding and picking an element in the page of a case that waits.
import { useTool } from '../browser/tools.js';
import { PageFault } from '../run/calls/page.js';
import type { CaseParts } from '../run/case/parts.js';
import { hintsFor } from '../run/evidence/hints.js';
import type { Found } from './api.js';

export async function findElement({ browser, page, suite }: CaseParts, written: string): Promise<Found> {
  const { selection } = browser;
  const locator = suite.variables.substitute(written);
  try {
    const { down } = await page.ask('holdElement', locator);
    const show = (): Promise<string[] | undefined> => useTool(browser, 'showHeldElement');
    return { locators: (await selection.visit(selection.window, [...selection.frames, ...down], show)) ?? [] };
  } catch (error) {
    if (!(error instanceof PageFault)) throw error;
    return { hints: [error.message, ...(await hintsFor(browser, locator)).hints] };
  }
}

export async function pickElement({ browser, clock }: CaseParts, signal: AbortSignal): Promise<string[] | undefined> {
  await useTool(browser, 'startPicking');
  const look = async (): Promise<true | string[] | undefined> =>
    signal.aborted || ((await useTool(browser, 'takePicked')) ?? undefined);
  const picked = await clock.poll(Infinity, look);
  if (picked !== true) return picked;
  await useTool(browser, 'clear');
  return undefined;
}
