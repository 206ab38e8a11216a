// Opens the workspace that the window and the tools for agents work in.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf, NothingToRun } from '../language/errors.js';
import type { Suite } from '../language/model.js';
import { plural, printable } from '../language/text.js';
import { Archive } from '../load/archive.js';
import { boundsOf, folderOf } from '../load/bounds.js';
import { catalogueWith, loadExtensions } from '../load/extensions.js';
import { displayPath } from '../load/files.js';
import { Observations } from '../load/observations.js';
import { findCandidates } from '../load/search.js';
import { patchBytes, patchRoot } from '../repair/output/patch.js';
import { DEFAULTS } from '../run/options.js';
import { writeAtomically } from '../save/atomic.js';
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

const WIND_DOWN_MILLISECONDS = 20_000;

type Client = 'window' | 'agent';

function earlierFailures(flags: Flags): WorkspaceSetting['hasFailedBefore'] {
  const file = lastFailedFile(flags);
  const keys = new Set(existsSync(file) ? readList(file).map(keyOf) : []);
  return ({ file: suite }, test) => keys.size > 0 && keys.has(keyOf({ ...test, suite }));
}

async function settingFrom(flags: Flags, client: Client): Promise<WorkspaceSetting> {
  const paths = pathsIn(flags);
  // A path that is not there is a slip. Any other trouble is shown to the client.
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
  const isWindow = client === 'window';
  const headed = flags.headed ?? (isWindow && hasDisplay() && flags.remoteUrl === undefined);
  const options = runOptionsFrom({ ...flags, headed });
  return {
    ...{ archive, extensions, paths, select, hasFailedBefore, canShowBrowser },
    dataFile: flags.data,
    options: { ...options, trace: isWindow ? 'all' : options.trace, reporters: await namedReporters(flags) },
    observed: flags.observed === undefined ? undefined : Observations.read(flags.observed),
    pausesAtFailures: flags.pauseOnError === true,
    startsApplication: flags.start !== undefined,
    isForAgent: !isWindow,
    around: (...run) => withApplication(flags, ...run),
  };
}

export async function openWorkspace(flags: Flags, client: Client): Promise<OpenWorkspace> {
  const setting = await settingFrom(flags, client);
  const { archive, extensions, options } = setting;
  if (options.headed && !setting.canShowBrowser) throw new InputError('--headed needs a display, and there is none');
  const workspace = new OpenWorkspace(setting);
  await workspace.load();
  guardOutputs(runOutputs(flags), sourcesOf(flags, { suites: [], archive, extensions }));
  return workspace;
}

/** Ends the browser and the application, and does not wait for ever. */
export async function stopRunIn(workspace: OpenWorkspace): Promise<void> {
  await Promise.race([workspace.calls.stop(), sleep(WIND_DOWN_MILLISECONDS)]);
}

/** Such as `20270102114856`. */
export function timeForName(): string {
  return new Date().toISOString().replace(/\D/g, '').slice(0, 14);
}

export function keepUnsaved({ unsaved }: OpenWorkspace, output: string): void {
  if (unsaved.length === 0) return;
  const file = path.resolve(output, `unsaved-${timeForName()}.patch`);
  const root = patchRoot(unsaved);
  try {
    writeAtomically(file, patchBytes(unsaved));
    const moving = displayPath(root) === '.' ? '' : `cd ${displayPath(root)} && `;
    const how = `To put them in: ${moving}git apply ${path.relative(root, file)}`;
    console.error(printable(`The unsaved edits of ${plural(unsaved.length, 'file')} are kept as a patch. ${how}`));
  } catch (error) {
    console.error(printable(`error: ${messageOf(error)}. The unsaved edits were:\n${String(patchBytes(unsaved))}`));
  }
}
