import { asset } from '../../assets.js';
import type { Browser } from '../../browser/browser.js';
import { PROXY } from '../../browser/protocols/abilities.js';
import { mentionsTraffic, traitsOf } from '../../language/catalogue/index.js';
import { readsRequests } from '../../language/catalogue/traits.js';
import type { Row, Suite } from '../../language/model.js';
import { proxyUrl } from '../../language/urls.js';
import type { Environment } from './environment.js';

/** Requests must be watched from the start, so this looks ahead for a row that will ask about them. */
export function readsTraffic(
  suites: Suite[],
  { archive, extensions }: Pick<Environment, 'archive' | 'extensions'>,
): boolean {
  const seen = new Set<Row[]>();

  function anyReads(rows: Row[]): boolean {
    if (seen.has(rows)) return false;
    seen.add(rows);
    return rows.some(reads);
  }

  function reads(row: Row): boolean {
    const traits = traitsOf(row.command);
    if (traits.role !== 'include') return readsRequests(traits);
    try {
      return anyReads(archive.include(row.target, row).rows);
    } catch {
      // The file's name may be computed, and then it may hold anything.
      return true;
    }
  }

  const cases = suites.flatMap((suite) => suite.cases);
  return extensions.some(({ source }) => mentionsTraffic(source)) || cases.some(({ rows }) => anyReads(rows));
}

async function signInToProxy(browser: Browser, proxy: string): Promise<void> {
  const { username, password } = new URL(proxyUrl(proxy));
  if (username === '') return;
  const credentials = { username: decodeURIComponent(username), password: decodeURIComponent(password) };
  await browser.need('network', 'A proxy with a password').addCredentials(PROXY, credentials);
}

/** Sets up in a clean browser what the run's options and rows ask for. */
export async function prepareBrowser(
  browser: Browser,
  { options, needsTraffic, needsActivity, downloadFolder, traces, archive }: Environment,
): Promise<void> {
  const { proxy, failOnJsError, failOnRequestError } = options;
  await Promise.all([
    browser.page.preloadRuntime({ withTracer: traces !== undefined }),
    downloadFolder.takeFrom(browser),
  ]);
  if (archive.bounds.folders) await browser.page.keepToFolders(archive.bounds.folders);
  if (proxy !== undefined) await signInToProxy(browser, proxy);
  if (failOnJsError) await browser.need('pageErrors', '--fail-on-js-error').watch();
  else if (traces) await browser.abilities.pageErrors?.watch();
  await traces?.takeFilesFrom(browser);
  if (failOnRequestError) await browser.need('traffic', '--fail-on-request-error').watch();
  else if (needsTraffic || needsActivity || traces) await browser.abilities.traffic?.watch();
  if (options.observe !== undefined) await browser.abilities.preload?.addScript(asset('listeners.js'));
  if (needsActivity) await browser.abilities.preload?.addScript(asset('activity.js'));
}
