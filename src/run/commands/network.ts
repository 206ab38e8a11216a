import type { Traffic } from '../../browser/protocols/abilities.js';
import { NEEDS } from '../../browser/protocols/needs.js';
import { CheckFailure, RowFault, Unsupported } from '../../language/errors.js';
import { contentTypeOf, readHeader } from '../../language/settings.js';
import { urlMatches } from '../../language/urls.js';
import type { HostCommands, Tools } from './types.js';

type NetworkTools = Tools<'browser' | 'page' | 'secrets' | 'running'>;

/** The traffic, once it has heard of all that the last action started. */
async function settledTraffic({ browser, page }: NetworkTools, command: string): Promise<Traffic> {
  const traffic = browser.need('traffic', command);
  if (!traffic.isWatching)
    throw new Unsupported(`${command} must be a row of the case, so that requests are watched from the start`);
  await page.awaitTurn();
  await browser.protocol.flushEvents();
  return traffic;
}

function checkedPattern(pattern: string): string {
  if (pattern === '') throw new RowFault('Expected a URL pattern, such as */api/*');
  // A bad regular expression throws here, and not later in the middle of a request.
  urlMatches(pattern, '');
  return pattern;
}

export const networkCommands: HostCommands<NetworkTools> = {
  doBlockRequests: ({ browser }, pattern) =>
    browser.need('network', 'blockRequests').addRule({ pattern: checkedPattern(pattern) }),

  doStubRequests({ browser }, pattern, body) {
    const response = { body, contentType: contentTypeOf(pattern, body) };
    return browser.need('network', 'stubRequests').addRule({ pattern: checkedPattern(pattern), response });
  },

  doAddRequestHeader({ browser, secrets }, target, value) {
    const [name, text] = readHeader(target, value);
    if (/^(proxy-)?authorization$/i.test(name)) secrets.add(text.replace(/^\w+ /, ''));
    return browser.need('network', 'addRequestHeader').addHeader(name, text);
  },

  doRestartSession: ({ browser }) => browser.need('network', 'restartSession').dropSessionCookies(),

  async getRequestCount(tools, pattern) {
    const { requestedUrls, missesWorker } = await settledTraffic(tools, 'RequestCount');
    checkedPattern(pattern);
    if (missesWorker) tools.running.remarks.warning = NEEDS.unseenRequests;
    return requestedUrls.filter((url) => urlMatches(pattern, url)).length;
  },

  async getResponseHeader(tools, name) {
    const { selection } = tools.browser;
    const traffic = await settledTraffic(tools, 'ResponseHeader');
    const frameUrl = selection.isInFrame ? await tools.page.ask('location') : undefined;
    const headers = traffic.headersOf(selection.window, frameUrl);
    if (!headers) throw new Unsupported('The document did not come from a server, so it has no headers');
    if (!Object.hasOwn(headers, name.toLowerCase())) throw new CheckFailure(`The response has no header ${name}`);
    return headers[name.toLowerCase()];
  },
};
