import { CommandError, WINDOW_CLOSED } from '../language/errors.js';
import type { Cells } from '../language/model.js';
import type { Facts, PageState } from './messages.js';

export type AppWindow = Window & typeof globalThis;

/** What a step leaves for the host besides its outcome. */
export interface SideEffects {
  deferred: Cells[];
  secrets: string[];
  log: string[];
  /** Shown if the step fails. */
  hints: string[];
  warning?: string;
}

interface Current extends SideEffects {
  state: PageState;
  facts: Facts;
  /** Differs from this runtime's window only after a script has selected a frame, until its row ends. */
  window: AppWindow;
}

/** The call and the step that are running. */
export const current = { window, deferred: [], secrets: [], log: [], hints: [] } as unknown as Current;

export function selectedWindow(): AppWindow {
  if (current.facts.windowClosed) throw new CommandError(WINDOW_CLOSED);
  return current.window;
}

export function selectedDocument(): Document {
  return selectedWindow().document;
}

export function windowOf(node: Node): AppWindow {
  return (node.ownerDocument ?? (node as Document)).defaultView ?? current.window;
}

/** Leaves a command to the host, which runs it straight after the step. */
export function defer(command: string, target: unknown = '', value: unknown = ''): void {
  current.deferred.push({ command, target: String(target), value: String(value) });
}
