import type { Browser } from '../../browser/browser.js';
import type { Bounds } from '../../load/bounds.js';
import type { Folder } from '../../save/folder.js';
import type { Loads } from '../calls/loads.js';
import type { Messenger } from '../calls/messenger.js';
import type { Page } from '../calls/page.js';
import type { DataFiles } from '../data/files.js';
import type { Downloads } from '../downloads/downloads.js';
import type { Secrets } from '../evidence/secrets.js';
import type { SessionOptions } from '../options.js';
import type { Site } from '../setup/site.js';
import type { CaseState } from '../state/case-state.js';
import type { Clock } from '../state/clock.js';
import type { SuiteState } from '../state/suite-state.js';
import type { Pauses } from './pauses.js';

/** All that the host's commands work with. Each file of commands names the ones that it uses. */
export interface HostTools {
  browser: Browser;
  page: Page;
  messenger: Messenger;
  loads: Loads;
  clock: Clock;
  pauses: Pauses;
  site: Site;
  suite: SuiteState;
  running: CaseState;
  data: DataFiles;
  downloads: Downloads;
  options: SessionOptions;
  output: Folder;
  secrets: Secrets;
  bounds: Bounds;
}

export type Tools<Names extends keyof HostTools> = Pick<HostTools, Names>;

export type HostCommand<Used = HostTools> = (tools: Used, target: string, value: string) => unknown;

/** What a page cannot do for itself, by the same names as the page's commands: `doOpen`, `getSpeed`. */
export type HostCommands<Used = HostTools> = Record<string, HostCommand<Used>>;
