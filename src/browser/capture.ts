import type { Browser } from './browser.js';

const EVIDENCE_MILLISECONDS = 3000;
const MAX_CONSOLE_ERRORS = 30;

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface ScriptException {
  exceptionDetails: {
    text: string;
    url?: string;
    lineNumber: number;
    exception?: { description?: string; value?: unknown };
  };
}

/** A PNG of the viewport or, with DevTools, of the whole page. */
export async function screenshot(browser: Browser, area: 'viewport' | 'page', milliseconds?: number): Promise<Buffer> {
  if (!browser.devtools) {
    return Buffer.from(await browser.drive((driver) => driver.takeScreenshot(), milliseconds), 'base64');
  }
  let wholePage = {};
  if (area === 'page') {
    const { cssContentSize } = await browser.sendToWindow<{ cssContentSize: Rectangle }>('Page.getLayoutMetrics');
    wholePage = { captureBeyondViewport: true, clip: { ...cssContentSize, scale: 1 } };
  }
  const { data } = await browser.sendToWindow<{ data: string }>('Page.captureScreenshot', wholePage, milliseconds);
  return Buffer.from(data, 'base64');
}

export function describeException({ exceptionDetails }: ScriptException): string {
  const { text, url, lineNumber, exception } = exceptionDetails;
  const thrown = exception?.description?.split('\n')[0] ?? (exception ? String(exception.value) : '');
  return `${text.includes(thrown) ? text : `${text} ${thrown}`}${url ? ` (${url}:${lineNumber + 1})` : ''}`;
}

/** The browser repeats the page's messages to a new listener, so passing rows need none. */
async function consoleErrors(browser: Browser): Promise<string[]> {
  const { devtools } = browser;
  if (!devtools) return [];
  const errors: string[] = [];
  const listeners = [
    devtools.on<ScriptException>('Runtime.exceptionThrown', (exception) => errors.push(describeException(exception))),
    devtools.on<{ type: string; args: { value?: unknown; description?: string }[] }>(
      'Runtime.consoleAPICalled',
      ({ type, args }) => {
        if (type === 'error') errors.push(args.map(({ value, description }) => description ?? String(value)).join(' '));
      },
    ),
    devtools.on<{ entry: { level: string; text: string; url?: string } }>('Log.entryAdded', ({ entry }) => {
      if (entry.level === 'error' && !entry.url?.endsWith('/favicon.ico'))
        errors.push(entry.url ? `${entry.text} (${entry.url})` : entry.text);
    }),
  ];
  try {
    const methods = ['Runtime.disable', 'Runtime.enable', 'Log.enable', 'Log.disable'];
    if (!devtools.isSetUp('Runtime.enable')) methods.push('Runtime.disable');
    await Promise.all(methods.map((method) => browser.sendToWindow(method, {}, EVIDENCE_MILLISECONDS)));
  } finally {
    for (const stopListening of listeners) stopListening();
  }
  return errors.slice(-MAX_CONSOLE_ERRORS);
}

export interface PageSnapshot {
  url?: string;
  source?: string;
  picture?: Buffer;
  consoleErrors?: string[];
}

/** Takes what it can get. The page has just failed a row, and may be in any state. */
export async function snapshot(browser: Browser): Promise<PageSnapshot> {
  const result: PageSnapshot = {};
  try {
    const answer = await browser.page.evaluate(
      'location.href + " " + document.documentElement.outerHTML',
      undefined,
      EVIDENCE_MILLISECONDS,
    );
    if (typeof answer === 'string') return result;
    [, result.url, result.source] = /^(\S*) ([^]*)$/.exec(String(answer.value)) ?? [];
    result.consoleErrors = await consoleErrors(browser);
    result.picture = await screenshot(browser, 'viewport', EVIDENCE_MILLISECONDS);
  } catch {
    // What was taken so far still helps.
  }
  return result;
}
