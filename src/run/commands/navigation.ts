import { navigate } from '../../browser/windows.js';
import { CommandError, RowFault, Timeout } from '../../language/errors.js';
import { mapUrl } from '../../language/urls.js';
import type { Context } from '../context.js';
import type { ExpectedLoad } from '../loads.js';
import { PageFault } from '../page-calls.js';
import type { HostCommands } from './types.js';

const LOAD_ERRORS: [code: RegExp, advice: string][] = [
  [/CONNECTION_REFUSED/, 'Nothing listens there. Is the application running?'],
  [/NAME_NOT_RESOLVED|NAME_RESOLUTION/, 'There is no such host. If it has moved, use --base-url or --map-url.'],
  [
    /FILE_NOT_FOUND/,
    "There is no such file. Give the application's address with --base-url, or its folder with --serve.",
  ],
  [/CERT_|Certificate/, 'Its certificate is not trusted. --insecure accepts it.'],
  [/AUTH_CREDENTIALS/, 'It asks for a password, which --auth gives.'],
  [/PROXY|TUNNEL/, 'The proxy cannot be reached, or refused.'],
  [/ABORTED/, 'It gave no page. It may be a download.'],
];

export function resolveUrl({ baseUrl, environment }: Context, written: string): URL {
  if (!URL.canParse(written, baseUrl)) throw new RowFault(`'${written}' is not a URL`);
  // The base URL has been mapped already.
  if (!URL.canParse(written) && !written.startsWith('//')) return new URL(written, baseUrl);
  const mapped = mapUrl(new URL(written, baseUrl).href, environment.options.mapUrl ?? {});
  if (!URL.canParse(mapped, baseUrl)) throw new RowFault(`--map-url makes '${mapped}' of this, which is not a URL`);
  return new URL(mapped, baseUrl);
}

/** A page whose own URL holds credentials cannot `fetch`, so they go through DevTools where there is that. */
async function signIn(context: Context, url: URL): Promise<void> {
  const { browser, environment } = context;
  const { auth } = environment.options;
  const decoded = (text: string): string =>
    new URLSearchParams(`_=${text.replace(/[+&]/g, encodeURIComponent)}`).get('_') ?? '';
  let [username, password] = [decoded(url.username), decoded(url.password)];
  if (username === '' && auth !== undefined && url.origin === new URL(context.baseUrl).origin) {
    [, username = auth, password = ''] = /^([^:]*):([^]*)$/.exec(auth) ?? [];
  }
  if (username === '') return;
  environment.secrets.add(password);
  await browser.network?.addCredentials(url.origin, { username, password });
  url.username = browser.network ? '' : encodeURIComponent(username);
  url.password = browser.network ? '' : encodeURIComponent(password);
}

function warnOfMissingPage(context: Context, written: string, url: URL): ExpectedLoad['inspect'] {
  const { remarks } = context;
  const basePath = new URL(context.baseUrl).pathname.replace(/\/$/, '');
  const dropsPath = !URL.canParse(written) && url.protocol !== 'file:' && !url.pathname.startsWith(`${basePath}/`);
  return ({ status }) => {
    if (status !== 404) return;
    remarks.warning = `${url.href} gave a 404.`;
    if (!dropsPath || written.startsWith('.')) return;
    const reason = written.startsWith('/')
      ? 'A path that starts with / drops'
      : 'A base URL with no closing / loses the end of';
    remarks.warning += ` ${reason} the base URL's path, ${basePath}.`;
  };
}

/** Starts a load, and gives whether a new document will come of it. */
async function startLoad(context: Context, url: string): Promise<boolean> {
  const { browser, page } = context;
  const isInPage = browser.selection.frames.length > 0 || url.startsWith('javascript:');
  const staysInDocument = url.startsWith('javascript:') || (url.includes('#') && !(await page.ask('wouldLoad', url)));
  if (isInPage) {
    await page.ask('navigate', url);
    return !staysInDocument;
  }
  const { loads = !staysInDocument, error } = (await navigate(browser, url)) ?? {};
  // An HTTP error with an empty body is still the server's answer.
  if (error === undefined || error.includes('HTTP_RESPONSE_CODE')) return loads;
  const advice = LOAD_ERRORS.find(([code]) => code.test(error))?.[1] ?? '';
  throw new CommandError(`Could not open ${url} (${error}). ${advice}`.trim());
}

export const navigationCommands: HostCommands = {
  async doOpen(context, written) {
    const { browser, loads, timeout } = context;
    const url = resolveUrl(context, written);
    await signIn(context, url);
    // DevTools returns once the old document has gone. Otherwise it must be told from the new one.
    const isCertain = browser.devtools !== undefined && browser.selection.frames.length === 0;
    const from = isCertain ? undefined : await loads.markPresentDocument();
    const willLoad = await startLoad(context, url.href);
    loads.expected = { timeout, from: willLoad ? from : undefined, inspect: warnOfMissingPage(context, written, url) };
  },

  doWaitForPageToLoad: (context, target, value) =>
    context.loads.expectSinceLastAction(context.millisecondsIn(target || value)),

  async doWaitForFrameToLoad(context, frame, milliseconds) {
    const timeout = context.millisecondsIn(milliseconds);
    const isLoaded = (): Promise<boolean> =>
      context.page.ask('isFrameLoaded', frame).catch((error: unknown) => {
        if (error instanceof PageFault && error.outcome.missing !== undefined) return false;
        throw error;
      });
    if (!(await context.poll(timeout, isLoaded))) throw new Timeout(timeout);
  },
};
