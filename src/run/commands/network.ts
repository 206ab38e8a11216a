import type { Network } from '../../browser/network.js';
import type { Traffic } from '../../browser/traffic.js';
import { CheckFailure, RowFault, Unsupported } from '../../language/errors.js';
import { contentTypeOf, readHeader } from '../../language/settings.js';
import { urlMatches } from '../../language/urls.js';
import type { Context } from '../context.js';
import type { HostCommands } from './types.js';

interface Cookie {
  name: string;
  domain: string;
  path: string;
  session: boolean;
  partitionKey?: object;
}

function networkFor({ browser }: Context, command: string): Network {
  browser.needDevTools(command);
  return browser.network as Network;
}

async function trafficFor({ browser, page }: Context, command: string): Promise<Traffic> {
  browser.needDevTools(command);
  if (!browser.traffic?.isWatchingRequests)
    throw new Unsupported(`${command} must be a row of the case, so that requests are watched from the start`);
  await page.ask('location');
  await browser.flushEvents();
  return browser.traffic;
}

function checkedPattern(pattern: string): string {
  if (pattern === '') throw new RowFault('Expected a URL pattern, such as */api/*');
  // A bad regular expression throws here, and not later in the middle of a request.
  urlMatches(pattern, '');
  return pattern;
}

export const networkCommands: HostCommands = {
  doBlockRequests: (context, pattern) =>
    networkFor(context, 'blockRequests').addRule({ pattern: checkedPattern(pattern) }),
  doStubRequests: (context, pattern, body) =>
    networkFor(context, 'stubRequests').addRule({
      pattern: checkedPattern(pattern),
      response: { body, contentType: contentTypeOf(pattern, body) },
    }),

  doAddRequestHeader(context, target, value) {
    const [name, text] = readHeader(target, value);
    if (/^(proxy-)?authorization$/i.test(name)) context.environment.secrets.add(text.replace(/^\w+ /, ''));
    return networkFor(context, 'addRequestHeader').addHeader(name, text);
  },

  async getRequestCount(context, pattern) {
    const { requestedUrls } = await trafficFor(context, 'RequestCount');
    checkedPattern(pattern);
    return requestedUrls.filter((url) => urlMatches(pattern, url)).length;
  },

  async getResponseHeader(context, name) {
    const { selection } = context.browser;
    const traffic = await trafficFor(context, 'ResponseHeader');
    const headers = traffic.headersOf(
      selection.window,
      selection.frames.length > 0 ? await context.page.ask('location') : undefined,
    );
    if (!headers) throw new Unsupported('The document did not come from a server, so it has no headers');
    if (!Object.hasOwn(headers, name.toLowerCase())) throw new CheckFailure(`The response has no header ${name}`);
    return headers[name.toLowerCase()];
  },

  async doRestartSession({ browser }) {
    const devtools = browser.needDevTools('restartSession');
    const { cookies } = await browser.within(
      devtools.send<{ cookies: Cookie[] }>('Storage.getCookies', { browserContextId: browser.browserContext }),
    );
    for (const { name, domain, path, partitionKey } of cookies.filter(({ session }) => session)) {
      await browser.sendToWindow('Network.deleteCookies', { name, domain, path, partitionKey });
    }
  },
};
