import { asset } from '../assets.js';
import type { Browser } from '../browser/browser.js';
import { PROXY } from '../browser/network.js';
import { READS_TRAFFIC } from '../language/catalogue/cells.js';
import type { Row, Suite } from '../language/model.js';
import type { Environment } from './environment.js';

/** Requests must be watched from the start, so this looks ahead for a row that will ask about them. */
export function readsTraffic(suites: Suite[], { archive, extensions }: Environment): boolean {
  const seen = new Set<Row[]>();
  const anyReads = (rows: Row[]): boolean => !seen.has(rows) && seen.add(rows) && rows.some(reads);
  const reads = (row: Row): boolean => {
    if (row.command.toLowerCase() !== 'include') return READS_TRAFFIC.test(row.command);
    try {
      return anyReads(archive.include(row.target, row).rows);
    } catch {
      return true;
    }
  };
  return (
    extensions.some(({ source }) => READS_TRAFFIC.test(source)) ||
    suites.some(({ cases }) => cases.some(({ rows }) => anyReads(rows)))
  );
}

async function signInToProxy(browser: Browser, proxy: string): Promise<void> {
  const { username, password } = new URL(proxy.includes('://') ? proxy : `http://${proxy}`);
  if (username === '') return;
  browser.needDevTools('A proxy with a password');
  await browser.network?.addCredentials(PROXY, {
    username: decodeURIComponent(username),
    password: decodeURIComponent(password),
  });
}

/** Sets up in a clean browser what the run's options and rows ask for. */
export async function prepareBrowser(browser: Browser, { options, needsTraffic }: Environment): Promise<void> {
  const { proxy, shortenPauses, failOnJsError, failOnRequestError } = options;
  if (proxy !== undefined) await signInToProxy(browser, proxy);
  if (failOnJsError) browser.needDevTools('--fail-on-js-error');
  if (failOnRequestError) browser.needDevTools('--fail-on-request-error');
  if (failOnJsError) await browser.traffic?.watchScriptErrors();
  if (needsTraffic || shortenPauses || failOnRequestError) await browser.traffic?.watchRequests();
  if (shortenPauses)
    await browser.devtools?.inEveryWindow('Page.addScriptToEvaluateOnNewDocument', { source: asset('activity.js') });
}
