// Says what happened in place of the load or the change that a row waited for.
import type { Browser } from '../../browser/browser.js';
import type { TimedIncident } from '../../browser/protocols/abilities.js';
import { useTool } from '../../browser/tools.js';
import { traitsOf } from '../../language/catalogue/index.js';
import { capitalize, shorten } from '../../language/text.js';
import type { Aftermath } from '../../page/messages.js';
import type { Messenger, OpenWindow } from '../calls/messenger.js';
import type { Happening, RowResult } from '../results.js';
import type { Secrets } from './secrets.js';

const CONSOLE_MILLISECONDS = 3000;
const MAX_OF_A_KIND = 3;
const MAX_BUTTONS = 6;
const MAX_QUOTED = 300;

/** All that was seen after a failure. */
interface Findings {
  page: Aftermath;
  /** Left out where the session cannot read the console. */
  console?: TimedIncident[];
  lastDialog?: TimedIncident;
  otherWindows: OpenWindow[];
  /** The requests that have no answer yet. None is known where requests are not watched. */
  pending?: string[];
}

function quoted(text: string): string {
  return `"${shorten(text, MAX_QUOTED)}"`;
}

function all(kind: Happening['kind'], texts: (string | false | undefined)[]): Happening[] {
  const distinct = [...new Set(texts)].filter((text) => typeof text === 'string');
  return distinct.slice(0, MAX_OF_A_KIND).map((text) => ({ kind, text }));
}

function wordingOfBox({ text, buttons }: NonNullable<Aftermath['box']>, hasActed: boolean): string {
  const opening = `A box ${hasActed ? 'opened' : 'is open'} in the page${text && `: ${quoted(text)}`}`;
  if (buttons.length === 0) return opening;
  const more = buttons.length > MAX_BUTTONS ? `, and ${buttons.length - MAX_BUTTONS} more` : '';
  return `${opening}. Its ${buttons.length === 1 ? 'button is' : 'buttons are'} ${buttons.slice(0, MAX_BUTTONS).map(quoted).join(', ')}${more}`;
}

/** What stands in the way of any later row, whether or not that waits. */
function obstaclesIn({ box, refusals, hasActed }: Aftermath): Happening[] {
  const refusalTexts = refusals.map(
    ({ field, reason }) => `The browser refused to send the form, because of ${field}: ${reason}`,
  );
  return [...all('refusal', refusalTexts), ...all('box', [box && wordingOfBox(box, hasActed)])];
}

function failedRequests({ page, console = [] }: Findings): string[] {
  const reasons = new Map<string, string>();
  for (const { url, status, isUnanswered } of page.requests)
    if (status >= 400 || isUnanswered) reasons.set(url, isUnanswered ? 'no answer' : `status ${status}`);
  // Chromium's console also knows of requests to other origins, and why one got no answer.
  for (const { kind, text, at } of console) {
    const [, reason, url] = /(status of \d+|net::\w+).* \((\S+)\)$/.exec(text) ?? [];
    const isOwnPage = url === page.url && !page.hasActed;
    if (kind === 'request' && at >= page.since && url && reason && !isOwnPage)
      reasons.set(url, reason.replace(' of', ''));
  }
  const isByScript = (url: string): number => Number(page.requests.some((one) => one.url === url && one.isByScript));
  const scriptsFirst = [...reasons].sort(([one], [other]) => isByScript(other) - isByScript(one));
  return scriptsFirst.map(([url, reason]) => `A request failed: ${shorten(url, MAX_QUOTED)} (${reason})`);
}

function thrownErrors({ page, console }: Findings): string[] {
  const fromConsole = console?.filter(({ kind, at }) => kind === 'thrown' && at >= page.since).map(({ text }) => text);
  return (fromConsole ?? page.thrown).map((text) => `A script in the page threw: ${shorten(text, MAX_QUOTED)}`);
}

function wordingOfLoad({ departure, isLoading, url }: Aftermath): string | undefined {
  if (departure?.isDownload) return `A download began, and no page: ${departure.url}`;
  const destination = departure?.url ?? 'another page';
  if (departure)
    return `The browser asked for ${destination}, and no page came. The server is slow, or sent a download or nothing`;
  return isLoading ? `${url} came, and has not finished loading. Something in it is slow` : undefined;
}

function wordingOfChange({ text, lostText, url }: NonNullable<Aftermath['change']>): string {
  const address = url === undefined ? '' : `. Its address is now ${url}`;
  const difference =
    text === '' ? lostText && `, and has lost: ${quoted(lostText)}` : `, and now says: ${quoted(text)}`;
  return `The page changed in place${difference}${address}`;
}

function wordingOfStillness({ page: { requests, hasActed, title, url }, pending = [] }: Findings): string {
  const [unanswered] = pending.slice(-1);
  if (unanswered)
    return `Nothing happened in the page, and the server has not answered ${shorten(unanswered, MAX_QUOTED)}`;
  if (!hasActed) return `Nothing else happened after this page came: ${title === '' ? url : quoted(title)}`;
  const answered = requests.findLast(({ isByScript }) => isByScript);
  if (answered) return `The page asked the server for ${shorten(answered.url, MAX_QUOTED)}, and did not change`;
  return 'Nothing happened after the last action: no element or text changed, and no answer, error or window came';
}

/** The likeliest reasons come first. There is always one. */
function happeningsIn(findings: Findings): Happening[] {
  const { page, lastDialog, otherWindows } = findings;
  const opened = page.hasActed ? otherWindows.filter(({ since }) => since >= page.since) : [];
  const named = ({ title, url, name }: OpenWindow): string =>
    `Another window opened: ${title === '' ? url : `${quoted(title)}, at ${url}`}${name && `. Its name is ${name}`}`;
  const found = [
    ...obstaclesIn(page),
    ...all('disabled', [page.disabled && `${capitalize(page.disabled)} is disabled, so the action did nothing`]),
    ...all('dialog', [lastDialog && lastDialog.at >= Math.floor(page.since) && lastDialog.text]),
    ...all('window', opened.map(named)),
    ...all('script-error', thrownErrors(findings)),
    ...all('request', failedRequests(findings)),
    ...all('load', [wordingOfLoad(page)]),
  ];
  // A change that shows no text adds nothing to a better reason.
  const isChangeNews = !page.box && (found.length === 0 || Boolean(page.change?.text));
  if (page.change && isChangeNews) found.push({ kind: 'change', text: wordingOfChange(page.change) });
  return found.length > 0 ? found : [{ kind: 'nothing', text: wordingOfStillness(findings) }];
}

/** Looks at the page after a failure. It gives nothing if the page does not answer. */
export async function whatHappened(
  { browser, messenger, secrets }: { browser: Browser; messenger: Messenger; secrets: Secrets },
  { ends, wasCutShort, missing, command }: RowResult,
): Promise<Happening[]> {
  const page = await useTool(browser, 'aftermath').catch(() => undefined);
  if (!page) return [];
  if (ends !== 'timeout' && !wasCutShort) {
    // A row that has found its element may well be about the box.
    const lacksSomething = missing !== undefined || traitsOf(command).looksFor === 'text';
    // Masking comes first, because a cut could leave half of a password.
    return obstaclesIn(secrets.maskAll({ ...page, box: lacksSomething ? page.box : undefined }));
  }
  const console = await browser.abilities.pageErrors?.readConsole(CONSOLE_MILLISECONDS).catch(() => undefined);
  const hasOthers = (await browser.windowHandles().catch(() => [])).length > 1;
  const windows = hasOthers ? await messenger.describeWindows().catch(() => []) : [];
  const otherWindows = windows.filter(({ handle }) => handle !== browser.selection.window);
  const pending = browser.abilities.traffic?.pendingUrls;
  const findings = { page, console, lastDialog: browser.dialogs.latest, otherWindows, pending };
  return happeningsIn(secrets.maskAll(structuredClone(findings)));
}
