import { MASK } from '../language/urls.js';
import type { Browser } from './browser.js';

const EVIDENCE_MILLISECONDS = 3000;
const MAX_CONSOLE_ERRORS = 30;
/** A server may have filled it in, with a password that no row has typed. */
const PASSWORD_FIELD = /<input(?=(?: [^\s=>]+="[^"]*")* type="password")(?: [^\s=>]+="[^"]*")*>/gi;

/** A PNG of the whole page or, where the session cannot take that, of the viewport. */
export function pageScreenshot({ abilities, protocol }: Browser): Promise<Buffer> {
  return abilities.wholePage?.screenshot() ?? protocol.screenshot();
}

/** Those of the selected page, with the ones that its scripts cannot see. Gives none if the browser does not answer. */
export async function cookieNames(browser: Browser): Promise<string[]> {
  const cookies = await browser.drive((driver) => driver.manage().getCookies(), EVIDENCE_MILLISECONDS).catch(() => []);
  return cookies.map(({ name }) => name);
}

export interface PageSnapshot {
  url?: string;
  source?: string;
  picture?: Buffer;
  consoleErrors?: string[];
}

/** Takes what it can get. The page has just failed a row, and may be in any state. */
export async function snapshot({ page, abilities, protocol }: Browser): Promise<PageSnapshot> {
  const result: PageSnapshot = {};
  try {
    const urlAndSource = 'location.href + " " + document.documentElement.outerHTML';
    const answer = await page.evaluate(urlAndSource, undefined, EVIDENCE_MILLISECONDS);
    if (typeof answer === 'string') return result;
    [, result.url, result.source] = /^(\S*) ([^]*)$/.exec(String(answer.value)) ?? [];
    result.source = result.source?.replace(PASSWORD_FIELD, (field) =>
      field.replace(/ value="[^"]+"/, ` value="${MASK}"`),
    );
    const errors = await abilities.pageErrors?.readConsole(EVIDENCE_MILLISECONDS);
    result.consoleErrors = errors?.slice(-MAX_CONSOLE_ERRORS).map(({ text }) => text);
    result.picture = await protocol.screenshot(EVIDENCE_MILLISECONDS);
  } catch {
    // What was taken so far still helps.
  }
  return result;
}
