import { CommandError } from '../../language/errors.js';
import { matches } from '../../language/patterns.js';
import type { OpenWindow } from '../calls/messenger.js';
import type { Tools } from './types.js';

type WindowTools = Tools<'browser' | 'messenger' | 'page' | 'running'>;

/** The names that a popup has when the page gave it none. */
const NO_NAME = /^(selenium_blank\d*)?$/;

/** Recorders numbered popups in the order in which they opened. The main window was `local`. */
function byNumber(number: string, windows: OpenWindow[], popUps: OpenWindow[]): OpenWindow | undefined {
  return number === 'local' ? windows[0] : (popUps[Number(number) - 1] ?? popUps.at(-1));
}

function byName(name: string, windows: OpenWindow[]): OpenWindow | undefined {
  return windows.findLast((window) => window.name === name);
}

function byTitle(pattern: string, windows: OpenWindow[]): OpenWindow | undefined {
  return windows.find(({ title }) => title === pattern) ?? windows.find(({ title }) => matches(pattern, title));
}

/** Asking gives the window a name if it had none. */
async function nameInVariable({ page }: WindowTools, variable: string): Promise<string | null> {
  return /^[\w$]+$/.test(variable) ? page.ask('nameOfWindowInVariable', variable) : null;
}

/** Looks once for the window that a locator names. A bare text is tried as a name, a variable and a title. */
export async function findWindow(tools: WindowTools, locator: string): Promise<OpenWindow | undefined> {
  const { browser, messenger } = tools;
  const [, strategy, query = locator] = /^(name|title|var|handle)=([^]*)$/.exec(locator) ?? [];
  const windows = await messenger.describeWindows();
  if (strategy === 'handle') return windows.find(({ handle }) => handle === query);
  if (strategy === 'name') return byName(query, windows);
  if (strategy === 'title') return byTitle(query, windows);

  const popUps = windows.filter(({ handle }) => handle !== browser.selection.main);
  if (locator === '_blank') return popUps.findLast(({ name }) => NO_NAME.test(name));
  const number = /^win_ser_(\d+|local)$/.exec(locator)?.[1];
  if (number !== undefined)
    return byNumber(
      number,
      windows,
      popUps.filter(({ handle }) => !tools.running.earlierWindows.includes(handle)),
    );

  const isBare = strategy === undefined;
  const named = isBare ? byName(query, windows) : undefined;
  if (named) return named;
  const name = await nameInVariable(tools, query);
  if (name !== null) return byName(name, await messenger.describeWindows());
  return isBare ? byTitle(query, windows) : undefined;
}

export function windowNotFound(locator: string): CommandError {
  if (/^(name|var|handle)=/.test(locator)) return new CommandError(`Window does not exist: ${locator}`);
  return new CommandError(`Could not find window with title ${locator.replace(/^title=/, '')}`);
}
