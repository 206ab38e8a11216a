import { CommandError } from '../language/errors.js';
import { matches } from '../language/patterns.js';
import type { WindowDescription } from '../page/messages.js';
import type { Context } from './context.js';

export interface OpenWindow extends WindowDescription {
  handle: string;
}

/** The main window comes first. A window that closes or loads while it is asked is left out. */
export async function describeWindows({ browser, page }: Context, property = ''): Promise<OpenWindow[]> {
  const step = { effect: 'check', question: 'describeWindow', target: property, value: '' } as const;
  const windows: OpenWindow[] = [];
  for (const handle of await browser.windowHandles()) {
    for (let attempt = 0; attempt < 3; attempt++) {
      const reply = await browser.selection.visit(handle, [], () =>
        page.call({ pace: 'wait', patience: 100 }, [{ step, runsScripts: false, patience: 0 }]),
      );
      const description =
        typeof reply === 'string' ? undefined : (reply.results[0]?.answer as WindowDescription | undefined);
      if (description) windows.push({ ...description, handle });
      if (description ?? reply === 'closed') break;
    }
  }
  return windows;
}

/** Looks once for the window that a locator names. `_blank` is the newest popup that the page gave no name. */
export async function findWindow(context: Context, locator: string): Promise<OpenWindow | undefined> {
  const { main } = context.browser.selection;
  const [, strategy, query = locator] = /^(name|title|var|handle)=([^]*)$/.exec(locator) ?? [];
  const inVariable = async (): Promise<string | null> =>
    /^[\w$]+$/.test(query) ? context.page.ask('nameOfWindowInVariable', query) : null;
  let windows = await describeWindows(context);
  const popUps = windows.filter(({ handle }) => handle !== main);
  if (strategy === 'handle') return windows.find(({ handle }) => handle === query);
  if (locator === '_blank') return popUps.findLast(({ name }) => /^(selenium_blank\d*)?$/.test(name));
  // Recorders named windows by their order, or made a name up.
  const number = /^win_ser_(\d+|local)$/.exec(locator)?.[1];
  if (number !== undefined) return number === 'local' ? windows[0] : (popUps[Number(number) - 1] ?? popUps.at(-1));

  const named =
    strategy === undefined || strategy === 'name' ? windows.findLast(({ name }) => name === query) : undefined;
  if (named ?? strategy === 'name') return named;
  const name = strategy === 'title' ? null : await inVariable();
  if (name !== null) windows = await describeWindows(context);
  if (name !== null || strategy === 'var') return windows.findLast((window) => window.name === name);
  return windows.find(({ title }) => title === query) ?? windows.find(({ title }) => matches(query, title));
}

export function windowNotFound(locator: string): CommandError {
  if (/^(name|var|handle)=/.test(locator)) return new CommandError(`Window does not exist: ${locator}`);
  return new CommandError(`Could not find window with title ${locator.replace(/^title=/, '')}`);
}
