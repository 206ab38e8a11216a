import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { getProxyForUrl } from 'proxy-from-env';

/** The proxy that `HTTP_PROXY`, `HTTPS_PROXY`, `ALL_PROXY` and `NO_PROXY` give for a URL. */
export function proxyFor(url: string): string | undefined {
  return getProxyForUrl(url.replace(/^ws/, 'http')) || undefined;
}

/** How requests get to a driver or a Grid: straight, or through the environment's proxy. */
export class Route {
  constructor(readonly usesProxy: boolean) {}

  async agentForRequests(url: string): Promise<HttpAgent> {
    const proxy = this.usesProxy ? proxyFor(url) : undefined;
    const isSecure = url.startsWith('https:');
    const keep = { keepAlive: true };
    if (proxy === undefined) return isSecure ? new HttpsAgent(keep) : new HttpAgent(keep);
    if (isSecure) return new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, keep);
    return new (await import('http-proxy-agent')).HttpProxyAgent(proxy, keep);
  }

  /** A WebSocket needs a tunnel, even without TLS. */
  async agentForSocket(url: string): Promise<HttpAgent | undefined> {
    const proxy = this.usesProxy ? proxyFor(url) : undefined;
    return proxy === undefined ? undefined : new (await import('https-proxy-agent')).HttpsProxyAgent(proxy);
  }
}
