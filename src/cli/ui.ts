import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, NothingToRun } from '../language/errors.js';
import type { Suite } from '../language/model.js';
import { Archive } from '../load/archive.js';
import { boundsOf, folderOf } from '../load/bounds.js';
import { catalogueWith, loadExtensions } from '../load/extensions.js';
import { Observations } from '../load/observations.js';
import { findCandidates } from '../load/search.js';
import { DEFAULTS } from '../run/options.js';
import { guardOutputs } from '../save/guard.js';
import type { WorkspaceSetting } from '../workbench/workspace/parts.js';
import { OpenWorkspace } from '../workbench/workspace/workspace.js';
import { withApplication } from './application.js';
import { hasDisplay } from './debug.js';
import { ownShard, pathsIn, selectIn } from './inputs.js';
import { keyOf, readList } from './last-failed/list.js';
import type { Flags } from './options.js';
import { lastFailedFile, runOutputs, sourcesOf } from './outputs.js';
import { namedReporters } from './reporters.js';
import { runOptionsFrom } from './run-options.js';
import { keepUnsaved, listFaults, whenToLeave } from './window/leaving.js';
import { serveWindow } from './window/server.js';

/** Looking at the disk takes at most this share of the time, however large the archive is. */
const WATCH = { milliseconds: 500, share: 0.05 };
const WIND_DOWN_MILLISECONDS = 20_000;

function earlierFailures(flags: Flags): WorkspaceSetting['hasFailedBefore'] {
  const file = lastFailedFile(flags);
  const keys = new Set(existsSync(file) ? readList(file).map(keyOf) : []);
  return ({ file: suite }, test) => keys.size > 0 && keys.has(keyOf({ ...test, suite }));
}

async function settingFrom(flags: Flags): Promise<WorkspaceSetting> {
  const paths = pathsIn(flags);
  // A path that is not there is a slip. Any other trouble is shown in the window.
  await findCandidates(paths);
  const extensions = await loadExtensions(flags.extensions, flags.encoding);
  const bounds = boundsOf([...paths.map(folderOf), flags.output ?? DEFAULTS.output]);
  const archive = new Archive(catalogueWith(extensions), flags.encoding, bounds);
  const hasFailedBefore = earlierFailures(flags);
  const narrowed = (suites: Suite[]): Suite[] => {
    const part = ownShard(suites, flags);
    const failed = (suite: Suite): Suite => ({
      ...suite,
      cases: suite.cases.filter((test) => hasFailedBefore(suite, test)),
    });
    return flags.lastFailed ? part.map(failed).filter(({ cases }) => cases.length > 0) : part;
  };
  const select = (present: string[]): Promise<Suite[]> =>
    selectIn({ archive, extensions }, { ...flags, paths: present }).then(narrowed, (error: unknown) => {
      if (error instanceof NothingToRun && flags.grep === undefined) return [];
      throw error;
    });
  const canShowBrowser = hasDisplay() || flags.remoteUrl !== undefined;
  const headed = flags.headed ?? (hasDisplay() && flags.remoteUrl === undefined);
  return {
    ...{ archive, extensions, paths, select, hasFailedBefore, canShowBrowser },
    dataFile: flags.data,
    options: { ...runOptionsFrom({ ...flags, headed }), reporters: await namedReporters(flags) },
    observed: flags.observed === undefined ? undefined : Observations.read(flags.observed),
    pausesAtFailures: flags.pauseOnError === true,
    around: (suites, options, work) => withApplication(flags, suites, options, work),
  };
}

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
  const setting = await settingFrom(flags);
  const { archive, extensions, options } = setting;
  if (options.headed && !setting.canShowBrowser) throw new InputError('--headed needs a display, and there is none');
  const workspace = new OpenWorkspace(setting);
  await workspace.load();
  guardOutputs(runOutputs(flags), sourcesOf(flags, { suites: [], archive, extensions }));

  // This also runs after a fault of our own.
  process.on('exit', () => keepUnsaved(workspace, flags.output ?? DEFAULTS.output));
  const leaving = whenToLeave(workspace);
  const address = await serveWindow(workspace, flags.port);
  console.log(`The window is at ${address}\nCtrl-C ends it.`);
  if (flags.open !== false) await openInBrowser(address);
  await Promise.race([leaving, watchDisk(workspace)]);
  await Promise.race([workspace.calls.stop(), sleep(WIND_DOWN_MILLISECONDS)]);
  listFaults(workspace);
  return workspace.unsaved.length > 0 ? 1 : 0;
}
