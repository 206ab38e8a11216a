import { unescape } from 'node:querystring';
import type { Credentials } from '../../browser/protocols/abilities.js';
import { CommandError, Timeout } from '../../language/errors.js';
import { PageFault } from '../calls/page.js';
import type { HostCommands, Tools } from './types.js';

type NavigationTools = Tools<'browser' | 'page' | 'loads' | 'clock' | 'site' | 'running' | 'options' | 'secrets'>;

const LOAD_ERRORS: [code: RegExp, advice: string][] = [
  [/PROXY|TUNNEL/, 'The proxy cannot be reached, or refused.'],
  [/CONNECTION_REFUSED/, 'Nothing listens there. Is the application running?'],
  [
    /NAME_NOT_RESOLVED|NAME_RESOLUTION|UNKNOWN_HOST/,
    'There is no such host. If it has moved, use --base-url or --map-url.',
  ],
  [
    /FILE_NOT_FOUND/,
    "There is no such file. Give the application's address with --base-url, or its folder with --serve.",
  ],
  [
    /CERT_|Certificate|SEC_ERROR|SSL_ERROR|PKIX|MODULE_SECURITY/,
    'Its certificate is not trusted. --insecure accepts it.',
  ],
  [/AUTH_CREDENTIALS/, 'It asks for a password, which --auth gives.'],
  [/ABORT/, 'It gave no page. If it is a download, click a link to it, and check its DownloadName.'],
];

/** Those in the URL itself or, for the base URL's server, those of `--auth`. */
function credentialsFor({ site, options: { auth } }: NavigationTools, url: URL): Credentials | undefined {
  if (url.username !== '') return { username: unescape(url.username), password: unescape(url.password) };
  if (auth === undefined || url.origin !== new URL(site.baseUrl).origin) return undefined;
  const [username = '', ...password] = auth.split(':');
  return username === '' ? undefined : { username, password: password.join(':') };
}

/** A page whose own URL holds credentials cannot `fetch`, so they stay in the URL only if there is no other way. */
async function signIn(tools: NavigationTools, url: URL): Promise<void> {
  const credentials = credentialsFor(tools, url);
  if (!credentials) return;
  const { network } = tools.browser.abilities;
  tools.secrets.add(credentials.password);
  await network?.addCredentials(url.origin, credentials);
  url.username = network ? '' : encodeURIComponent(credentials.username);
  url.password = network ? '' : encodeURIComponent(credentials.password);
}

/** Says so where the likely cause is that the row's URL has lost the path of the base URL. */
function explainNotFound(written: string, url: URL, baseUrl: string): string {
  const basePath = new URL(baseUrl).pathname.replace(/\/$/, '');
  const isPlainPath = !URL.canParse(written) && !written.startsWith('.') && url.protocol !== 'file:';
  if (!isPlainPath || url.pathname.startsWith(`${basePath}/`)) return `${url.href} gave a 404.`;
  const reason = written.startsWith('/')
    ? 'A path that starts with / drops'
    : 'A base URL with no closing / loses the end of';
  return `${url.href} gave a 404. ${reason} the base URL's path, ${basePath}.`;
}

/** Starts a load, and gives whether a new document will come of it. */
async function startLoad({ browser, page }: NavigationTools, url: string): Promise<boolean> {
  const isScript = url.startsWith('javascript:');
  const staysInDocument = isScript || (url.includes('#') && !(await page.ask('wouldLoad', url)));
  if (isScript || browser.selection.isInFrame) {
    await page.ask('navigate', url);
    return !staysInDocument;
  }
  const { loads = !staysInDocument, error } = await browser.protocol.navigate(url);
  // An HTTP error with an empty body is still the server's answer.
  if (error === undefined || error.includes('HTTP_RESPONSE_CODE')) return loads;
  const advice = LOAD_ERRORS.find(([code]) => code.test(error))?.[1] ?? '';
  throw new CommandError(`Could not open ${url} (${error}). ${advice}`.trim());
}

export const navigationCommands: HostCommands<NavigationTools> = {
  async doOpen(tools, written) {
    const { browser, loads, clock, site } = tools;
    const { remarks } = tools.running;
    const url = site.resolve(written);
    await signIn(tools, url);
    // Unless the protocol waits for the old document to go, that must be told from the new one.
    const outlastsOldDocument = browser.abilities.loadControl !== undefined && !browser.selection.isInFrame;
    const from = outlastsOldDocument ? undefined : await loads.markPresentDocument();
    const willLoad = await startLoad(tools, url.href);
    loads.expected = {
      timeout: clock.timeout,
      from: willLoad ? from : undefined,
      inspect({ status }) {
        if (status === 404) remarks.warning = explainNotFound(written, url, site.baseUrl);
      },
    };
  },

  doWaitForPageToLoad: ({ loads, clock }, target, value) =>
    loads.expectSinceLastAction(clock.millisecondsIn(target || value)),

  async doWaitForFrameToLoad({ page, clock }, frame, milliseconds) {
    const timeout = clock.millisecondsIn(milliseconds);
    const isLoaded = (): Promise<boolean> =>
      page.ask('isFrameLoaded', frame).catch((error: unknown) => {
        if (error instanceof PageFault && error.outcome.missing !== undefined) return false;
        throw error;
      });
    if (!(await clock.waitFor(timeout, isLoaded))) throw new Timeout(timeout);
  },
};
