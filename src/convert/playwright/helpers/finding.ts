// Finds elements as Selenium did.
import { type Frame, type FrameLocator, type Locator, type Page, selectors } from '@playwright/test';
import { CannotRun } from '../../runtime/errors';
import { globSource } from '../../runtime/patterns';
import { acting, inPage, reading, selected, session, unlessPageHasGone, until } from './session';

function quoted(text: string): string {
  return `"${text.replace(/["\\\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

export function byAttribute(scope: Page | Frame, name: string, value: string): Locator {
  return scope.locator(`[${name}=${quoted(value)}]`);
}

/** The element with this id or, if there is none, with this name. */
export function byIdOrName(scope: Page | Frame, text: string): Locator {
  return scope.locator(`[id=${quoted(text)}], :root:not(:has([id=${quoted(text)}])) [name=${quoted(text)}]`);
}

/** A link by all of its text, shown or not. `*` and `?` are wildcards. */
export function link(scope: Page | Frame, text: string): Locator {
  if (/^(exact|glob|regexp?i?):/.test(text)) throw new CannotRun(`Write a locator for the link ${text}`);
  const hasText = new RegExp(`^\\s*${globSource(text).replaceAll(' ', '\\s+')}\\s*$`, 's');
  return scope.locator('a').filter({ hasText });
}

/** The first with this text. A `name` in `getByRole` would be content with an `aria-label` or a picture. */
export function byCaption(scope: Page | Frame, role: 'link' | 'button' | 'heading', text: string): Locator {
  const hasText = new RegExp(`^\\s*${text.replace(/[^\w ]/g, '\\$&').replaceAll(' ', '\\s+')}\\s*$`);
  return scope.getByRole(role).filter({ hasText }).first();
}

function shownLinkEngine(): object {
  const shown = (one: HTMLElement): string => one.innerText.replaceAll('\u00a0', ' ').trim();
  const fits = (one: HTMLElement, text: string): boolean => one.getClientRects().length > 0 && shown(one) === text;
  return {
    queryAll: (root: Element, text: string): Element[] =>
      [...root.querySelectorAll('a')].filter((one) => fits(one, decodeURIComponent(text))),
  };
}

void selectors.register('shownLink', shownLinkEngine); // with shownLink

/** A link by the text that a user sees. */
export function shownLink(scope: Page | Frame, text: string): Locator {
  return scope.locator(`shownLink=${encodeURIComponent(text).replaceAll("'", '%27')}`);
}

/** The matches in a frame or, failing that, in a frame of the same origin inside it. */
async function matchesOf(locator: Locator, scope?: FrameLocator): Promise<Locator | undefined> {
  const matches = scope?.locator(locator) ?? locator;
  if ((await matches.count()) > 0) return matches;
  if (!session.rules.frames.areSearched || selected().childFrames().length === 0) return undefined;
  for (const frame of await (scope ?? selected()).locator('iframe, frame').all()) {
    const isOwn = await frame.evaluate((element: HTMLIFrameElement) => element.contentDocument !== null);
    const found = isOwn && (await matchesOf(locator, frame.contentFrame()));
    if (found) return found;
  }
}

export async function isPresent(locator: Locator): Promise<boolean> {
  return (await reading(() => matchesOf(locator))) !== undefined;
}

export function countOf(locator: Locator): Promise<number> {
  return reading(() => locator.count());
}

/** It waits only as long as the tool that recorded the test did. */
export async function firstMatch(locator: Locator): Promise<Locator> {
  let matches: Locator | undefined;
  const milliseconds = session.waitsForElements ? session.rules.waiting.forElement : 0;
  await until(async () => (matches = await reading(() => matchesOf(locator))), milliseconds);
  return matches?.first() ?? Promise.reject(new Error(`Element ${String(locator)} not found`));
}

export function readElement<Value>(step: string, locator: Locator, ...args: unknown[]): Promise<Value> {
  return reading(async () => inPage<Value>(await firstMatch(locator), step, ...args));
}

/** The page may answer an action by going away. */
export function actOn(locator: Locator, action: (element: Locator) => Promise<unknown>): Promise<void> {
  return acting(async () => action(await firstMatch(locator)).catch(unlessPageHasGone));
}
