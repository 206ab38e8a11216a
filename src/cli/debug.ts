import type { Suite } from '../language/model.js';
import type { StepperFor } from '../run/case/case.js';
import { DebugSession, type DebuggerOptions } from '../workbench/debug-session.js';
import { Debugger } from '../workbench/debugger.js';
import type { Flags } from './options.js';
import { runCommand } from './run.js';

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
}

async function runWithDebugger(flags: Flags, options: DebuggerOptions): Promise<number> {
  const makeStepper = (suites: Suite[], endRun: () => void): StepperFor => {
    const session = new DebugSession(suites, { ...options, encoding: flags.encoding }, endRun);
    return (parts) => new Debugger(session, parts);
  };
  return runCommand({ ...flags, parallel: 1, maxTime: 0 }, { makeStepper });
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
