import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULTS } from '../run/options.js';
import type { OpenWorkspace } from '../workbench/workspace/workspace.js';
import { hasDisplay } from './debug.js';
import type { Flags } from './options.js';
import { listFaults, whenToLeave } from './window/leaving.js';
import { serveWindow } from './window/server.js';
import { keepUnsaved, openWorkspace, stopRunIn } from './workspace.js';

/** Looking at the disk takes at most this share of the time, however large the archive is. */
const WATCH = { milliseconds: 500, share: 0.05 };

async function watchDisk(workspace: OpenWorkspace): Promise<never> {
  for (let took = 0; ;) {
    await sleep(Math.max(WATCH.milliseconds, took / WATCH.share));
    const startedAt = performance.now();
    await workspace.catchUp();
    took = Math.min(performance.now() - startedAt, 200);
  }
}

async function openInBrowser(address: string): Promise<void> {
  if (!hasDisplay())
    return console.log('There is no display here. Forward this very port, and open the address there.');
  const { default: open } = await import('open');
  const child = await open(address).catch(() => undefined);
  // The address has been printed, so a machine with nothing to open it is no error.
  child?.on('error', () => {});
}

export async function uiCommand(flags: Flags & { port?: number; open?: boolean }): Promise<number> {
  if (flags.dryRun) return (await import('./run.js')).runCommand(flags);
  const workspace = await openWorkspace(flags, 'window');

  // This also runs after a fault of our own.
  process.on('exit', () => keepUnsaved(workspace, flags.output ?? DEFAULTS.output));
  const leaving = whenToLeave(workspace);
  const address = await serveWindow(workspace, flags.port);
  console.log(`The window is at ${address}\nCtrl-C ends it.`);
  if (flags.open !== false) await openInBrowser(address);
  await Promise.race([leaving, watchDisk(workspace)]);
  await stopRunIn(workspace);
  listFaults(workspace);
  return workspace.unsaved.length > 0 ? 1 : 0;
}
