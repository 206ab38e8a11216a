import type { DebugOptions } from '../workbench/api.js';
import { openWorkbench } from '../workbench/workbench.js';
import type { Flags } from './options.js';
import { runCommand } from './run.js';
import { TerminalDebugger } from './terminal/debugger.js';

const GREETING = "Enter runs a row, 'continue' runs on, and 'help' lists the rest.";

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
}

function runWithDebugger(flags: Flags, debugOptions: DebugOptions): Promise<number> {
  return runCommand(flags, {
    async debug(setting, options) {
      const workbench = openWorkbench(setting);
      const terminal = new TerminalDebugger(workbench, debugOptions.onlyAtFailures ? undefined : GREETING);
      try {
        return await workbench.debug({ ...options, ...debugOptions }, terminal);
      } finally {
        await terminal.finish(!options.signal?.aborted);
      }
    },
  });
}

export function debugCommand(flags: Flags & { from?: number; break?: number[] }): Promise<number> {
  return runWithDebugger(
    { ...flags, headed: flags.headed ?? true, retries: 0 },
    { from: flags.from, breakAt: flags.break },
  );
}

export function runPausingOnError(flags: Flags): Promise<number> {
  if (process.stdin.isTTY && process.stdout.isTTY)
    return runWithDebugger({ ...flags, headed: flags.headed ?? hasDisplay() }, { onlyAtFailures: true });
  console.error('warning: --pause-on-error needs a terminal, and there is none. The run goes on without it.');
  return runCommand(flags);
}
