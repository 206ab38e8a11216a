import { CommandError, WINDOW_CLOSED } from '../language/errors.js';
import type { Errand, Facts, PageState } from './messages.js';

export type AppWindow = Window & typeof globalThis;

/** What a step leaves for the host besides its outcome. */
export interface SideEffects {
  errands: Errand[];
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
  /** Hears of the next element that a locator finds. */
  onFound?: (locator: string, element: Element) => void;
  /** Hears of every element that a locator finds, for a check too. */
  onLocated?: (element: Element) => void;
}

/** The call and the step that are running. */
export const current = { window, errands: [], secrets: [], log: [], hints: [] } as unknown as Current;

/** Whether WebDriver finds the elements of the test at hand. The tools are told so only when they look at the page. */
export function isDriven(): boolean {
  return (current as Partial<Current>).facts?.rules.engine === 'driver';
}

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
  current.errands.push({ type: 'command', command, target: String(target), value: String(value) });
}
