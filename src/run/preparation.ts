import type { Browser } from '../browser/browser.js';
import { PROXY } from '../browser/network.js';
import type { Environment } from './environment.js';

/** Sets up in a clean browser what the run's options ask for. */
export async function prepareBrowser(browser: Browser, { options }: Environment): Promise<void> {
  const { username = '', password = '' } = options.proxy?.includes('@')
    ? new URL(options.proxy.replace(/^(?!\w+:\/\/)/, 'http://'))
    : {};
  if (username === '') return;
  browser.needDevTools('A proxy with a password');
  await browser.network?.addCredentials(PROXY, {
    username: decodeURIComponent(username),
    password: decodeURIComponent(password),
  });
}
