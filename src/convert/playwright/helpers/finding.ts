// Finds elements as Selenium did.
import type { Frame, FrameLocator, Locator, Page } from '@playwright/test';
import { CannotRun } from './failures';
import { globSource } from './patterns';
import { sessionOf, until } from './session';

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
  return scope
    .locator('a')
    .filter({ hasText: new RegExp(`^\\s*${globSource(text).replaceAll(' ', '\\s+')}\\s*$`, 's') });
}

/** A link by the text that a user sees. */
export function shownLink(scope: Page | Frame, text: string): Locator {
  return scope.locator(`shownLink=${encodeURIComponent(text).replaceAll("'", '%27')}`);
}

async function inFramesOf(scope: Frame | FrameLocator, locator: Locator): Promise<Locator | undefined> {
  const frames = scope.locator('iframe, frame');
  const areOwn = await frames.evaluateAll((all: HTMLIFrameElement[]) =>
    all.map((frame) => frame.contentDocument !== null),
  );
  for (const index of areOwn.keys()) {
    if (!areOwn[index]) continue;
    const frame = frames.nth(index).contentFrame();
    const found =
      (await frame.locator(locator).count()) > 0 ? frame.locator(locator) : await inFramesOf(frame, locator);
    if (found) return found;
  }
  return undefined;
}

/** The matches in the selected frame or, failing that, in a frame inside it. */
async function matchesOf(locator: Locator): Promise<Locator | undefined> {
  const { frame, rules } = sessionOf(locator.page());
  if ((await locator.count()) > 0) return locator;
  return rules.frames.areSearched && frame.childFrames().length > 0 ? inFramesOf(frame, locator) : undefined;
}

/** The first match. It waits only as long as the tool that recorded the test did. */
export async function find(locator: Locator): Promise<Locator> {
  const session = sessionOf(locator.page());
  let matches: Locator | undefined;
  const look = async (): Promise<boolean> => (matches = await session.read(() => matchesOf(locator))) !== undefined;
  await until(look, session.waitsForElements ? session.rules.waiting.forElement : 0);
  if (!matches) throw new Error(`Element ${String(locator)} not found`);
  return matches.first();
}

export async function isPresent(locator: Locator): Promise<boolean> {
  return (await sessionOf(locator.page()).read(() => matchesOf(locator))) !== undefined;
}

export function countOf(locator: Locator): Promise<number> {
  return sessionOf(locator.page()).read(() => locator.count());
}
