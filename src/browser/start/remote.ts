import type { Browser } from '../browser.js';
import { BrowserStalled, BrowserStartError, driverMessage, isNamed } from '../errors.js';
import { proxyFor } from '../link/route.js';
import { notice } from '../notices.js';
import type { BrowserOptions } from '../options.js';
import { type Approach, connect } from './connect.js';
import { sessionRequest } from './session-request.js';

/** What has worked for each remote end, so that later sessions are asked for only once. */
const approaches = new Map<string, Approach>();

/** An answer of the remote end itself, and not of something on the way to it. */
function isRefusal(error: unknown): boolean {
  return isNamed(error, /^(SessionNotCreated|InvalidArgument)/);
}

/** Gives another way to ask, where the way may be why no session came. */
function approachAfter(error: unknown, url: string, failed: Approach): Approach | undefined {
  const message = driverMessage(error);
  if (failed.bidi !== 'none' && /webSocketUrl|bidi/i.test(message)) return { ...failed, bidi: 'none' };
  if (!failed.usesProxy || isRefusal(error) || error instanceof BrowserStalled) return undefined;
  const problem = `The proxy ${proxyFor(url)} gave no way to ${url}: ${message.slice(0, 200)}`;
  notice(`${problem}\nTrying without it. To leave it out, add the host to NO_PROXY.`);
  return { ...failed, usesProxy: false };
}

async function connectSomehow(url: string, options: BrowserOptions, approach: Approach): Promise<[Browser, Approach]> {
  try {
    return [await connect(url, options, approach), approach];
  } catch (error) {
    const next = approachAfter(error, url, approach);
    if (next) return connectSomehow(url, options, next);
    throw new BrowserStartError(`${url} gave no browser: ${driverMessage(error)}`);
  }
}

/** Chromium is first asked for without BiDi, since DevTools does more, and the two do not go together. */
function mayGainFromBidi(browser: Browser, options: BrowserOptions, { bidi }: Approach): boolean {
  const asksMore = JSON.stringify(sessionRequest(options, 'all')) !== JSON.stringify(sessionRequest(options, bidi));
  return (
    bidi === 'firefox' && asksMore && browser.protocol.name === 'plain WebDriver' && /chrom|edge/i.test(browser.name)
  );
}

/** Asks a Grid, a cloud or a running driver for a browser. */
export async function connectRemotely(url: string, options: BrowserOptions): Promise<Browser> {
  const key = JSON.stringify([url, proxyFor(url), options.browser, options.capabilities]);
  const known = approaches.get(key);
  const first = known ?? { bidi: 'firefox', usesProxy: proxyFor(url) !== undefined };
  let [browser, approach] = await connectSomehow(url, options, first);
  if (!known && mayGainFromBidi(browser, options, approach)) {
    await browser.quit();
    const without = approach;
    [browser, approach] = await connectSomehow(url, options, { ...without, bidi: 'all' }).catch(() =>
      connectSomehow(url, options, without),
    );
  }
  approaches.set(key, approach);
  return browser;
}
