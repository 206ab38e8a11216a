import type { Context } from '../context.js';

/** What a page cannot do for itself, by the same names as the page's commands: `doOpen`, `getSpeed`. */
export type HostCommands = Record<string, (context: Context, target: string, value: string) => unknown>;
