import type { Editor } from '../../documents/editor.js';
import type { Extension, Suite, TestCase } from '../../language/model.js';
import type { Archive } from '../../load/archive.js';
import type { Observations } from '../../load/observations.js';
import type { RunOptions } from '../../run/options.js';
import type { Notice, Settings } from '../workspace-api.js';
import type { Cases } from './cases.js';
import type { ArchiveSetting } from './files.js';

export interface WorkspaceSetting extends ArchiveSetting {
  extensions: Extension[];
  options: RunOptions;
  observed?: Observations;
  canShowBrowser: boolean;
  pausesAtFailures: boolean;
  /** Whether a case did not pass when the command line last ran it. */
  hasFailedBefore(suite: Suite, test: TestCase): boolean;
  /** Does a run's work, while its application is up. */
  around<Result>(
    suites: Suite[],
    options: RunOptions & { signal: AbortSignal },
    work: () => Promise<Result>,
  ): Promise<Result>;
}

/** What the parts of a workspace share. */
export interface Parts {
  setting: WorkspaceSetting;
  archive: Archive;
  editor: Editor;
  cases: Cases;
  settings: Settings;
  /** The variables that stand for the passwords in recorded rows. */
  passwords: Record<string, string>;
  /** Tells the clients that the state has changed, and what they must read again. */
  announce(...stale: ('log' | 'trace' | 'page')[]): void;
  notify(notice: Notice | undefined): void;
}
