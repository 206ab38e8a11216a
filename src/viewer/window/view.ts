// What one tab shows. The workspace holds all else, so a reload or a second tab needs only this.
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Cells } from '../../language/model.js';
import type { CaseId, State } from '../../workbench/workspace-api.js';
import type { Calls } from './connection.js';
import type { MenuRequest } from './controls/menu.js';

export type Panel = 'row' | 'question' | 'log' | 'variables' | 'results' | 'changes';
export type Side = 'before' | 'after' | 'live';
export type StatusFilter = 'all' | 'failing' | 'passed' | 'unrun';

/** What is being typed under the table. The `command` of a comment is its text. */
export interface Draft extends Cells {
  /** It changes the chosen line, or puts a new one above it. */
  purpose: 'change' | 'new-row' | 'new-comment';
  /** The key of that line. Another gets chosen if it goes, and must not take the edit in its place. */
  lineKey?: string;
}

export interface View {
  caseId?: CaseId;
  /** Given while a whole suite is chosen. */
  groupId?: number;
  /** The keys of the lines at which the selection starts and ends. */
  anchor?: string;
  line?: string;
  /** The entry of the log that is shown, where that is not the chosen row's usual one. */
  pass?: number;
  side?: Side;
  panel: Panel;
  draft?: Draft;
  filter: string;
  statusFilter: StatusFilter;
  closedGroups: number[];
  /** It moves to each case as that runs, until a person chooses one. */
  isFollowing?: boolean;
  /** The next element that is clicked becomes the draft's target. */
  isPicking?: boolean;
  query?: { locator: string };
  candidate: number;
}

export const FIRST_VIEW: View = { panel: 'row', filter: '', statusFilter: 'all', closedGroups: [], candidate: 0 };

export interface Shell {
  state: State;
  calls: Calls;
  view: View;
  show(changes: Partial<View>): void;
  /** Keys can come faster than renders, and then `view` lacks the last of them. */
  latestView(): View;
  /** Shows the error, if the work ends in one. */
  attempt(work: Promise<unknown>): void;
  openMenu(request: MenuRequest): void;
  isMenuOpen: boolean;
}

export const ShellContext = createContext<Shell | undefined>(undefined);

export function useShell(): Shell {
  return useContext(ShellContext) as Shell;
}
