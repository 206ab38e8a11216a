import type { Editor } from '../../documents/editor.js';
import type { Extension, Suite, TestCase } from '../../language/model.js';
import type { Archive } from '../../load/archive.js';
import type { Observations } from '../../load/observations.js';
import type { Secrets } from '../../run/evidence/secrets.js';
import type { RunOptions } from '../../run/options.js';
import type { Notice, Settings } from '../workspace-api.js';
import type { Cases } from './cases.js';
import type { ArchiveSetting } from './files.js';
import type { Masking } from './masking.js';
import type { PageReader } from './page-reader.js';

export interface WorkspaceSetting extends ArchiveSetting {
  extensions: Extension[];
  options: RunOptions;
  observed?: Observations;
  canShowBrowser: boolean;
  /** Each run has a fresh one. */
  startsApplication: boolean;
  pausesAtFailures: boolean;
  /**
   * No person watches. So an edit that touches a check needs a reason, a `break` row pauses nothing, and only an
   * undisturbed run from the start of its suite proves that a case passes.
   */
  isForAgent: boolean;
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
  /** The passwords that any run has met. */
  secrets: Secrets;
  masking: Masking;
  pageReader: PageReader;
  /** Tells the clients that the state has changed, and what they must read again. */
  announce(...stale: ('log' | 'trace' | 'page')[]): void;
  notify(notice: Notice | undefined): void;
}
