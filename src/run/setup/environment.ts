import { InputError } from '../../language/errors.js';
import type { Extension, Suite } from '../../language/model.js';
import { Archive } from '../../load/archive.js';
import { catalogueWith, loadExtensions } from '../../load/extensions.js';
import { Folder } from '../../save/folder.js';
import { filesToKeepIn } from '../../save/guard.js';
import type { Savings } from '../commands/pauses.js';
import { Sheets } from '../data/sheets.js';
import { DownloadFolder } from '../downloads/folder.js';
import { Secrets } from '../evidence/secrets.js';
import type { ObservationCollector } from '../observing/collector.js';
import { DEFAULTS, type RunOptions } from '../options.js';
import type { TraceCollector } from '../tracing/collector.js';

/** What all the suites of a run share. */
export interface Environment {
  options: RunOptions;
  baseUrl?: string;
  extensions: Extension[];
  archive: Archive;
  output: Folder;
  downloadFolder: DownloadFolder;
  sheets: Sheets;
  secrets: Secrets;
  /** Some row will ask about requests or their responses. */
  needsTraffic: boolean;
  /** Something will ask whether the page is quiet. */
  needsActivity: boolean;
  /** How often a row is tried, where that repeats no action. */
  triesPerRow: number;
  /** Given only where the elements of passing rows are to be recorded. */
  observations?: ObservationCollector;
  /** Given only where traces are to be kept. */
  traces?: TraceCollector;
  /** Given only where pauses are to be shortened. */
  savings?: Savings;
  close(): void;
}

function resolveBaseUrl(given: string | undefined, served: string | undefined): string | undefined {
  if (given === undefined) return served;
  if (URL.canParse(given, served) && /^(https?|file):$/.test(new URL(given, served).protocol))
    return new URL(given, served).href;
  throw new InputError(
    `The base URL must start with http://, https:// or file://, or be a path with --serve: ${given}`,
  );
}

/** @param given Its archive is the one that the suites came from, where their rows must be the very ones that others include. */
export async function prepareEnvironment(
  options: RunOptions,
  suites: Suite[] = [],
  given: Partial<Pick<Environment, 'archive' | 'secrets'>> = {},
): Promise<Environment> {
  const extensions = await loadExtensions(options.extensions, options.encoding);
  const server =
    options.serve === undefined ? undefined : await (await import('./serve.js')).serveFolder(options.serve);
  try {
    const testFiles = new Set(suites.flatMap((suite) => [suite, ...suite.cases].map(({ file }) => file)));
    const { archive, secrets = new Secrets() } = given;
    if (options.auth !== undefined) secrets.add(options.auth.slice(options.auth.indexOf(':') + 1));
    const root = options.output ?? DEFAULTS.output;
    const output = new Folder(root, filesToKeepIn(root, [...testFiles, ...(options.extensions ?? [])]));
    return {
      options,
      baseUrl: resolveBaseUrl(options.baseUrl, server?.url),
      extensions,
      archive: archive ?? new Archive(catalogueWith(extensions), options.encoding),
      output,
      downloadFolder: new DownloadFolder(output),
      sheets: new Sheets(output),
      secrets,
      needsTraffic: true,
      triesPerRow: 1,
      needsActivity: options.shortenPauses === true || options.shortenWaits === true,
      savings: options.shortenPauses ? { milliseconds: 0 } : undefined,
      close: () => server?.close(),
    };
  } catch (error) {
    server?.close();
    throw error;
  }
}
