// Ending the window from its terminal, with nothing lost.
import path from 'node:path';
import { messageOf } from '../../language/errors.js';
import { plural, printable } from '../../language/text.js';
import { displayPath } from '../../load/files.js';
import { patchBytes, patchRoot } from '../../repair/output/patch.js';
import { writeAtomically } from '../../save/atomic.js';
import type { OpenWorkspace } from '../../workbench/workspace/workspace.js';

/** A second signal this soon is the same Ctrl-C, passed on by npm or a shell. One much later is a new wish. */
const SECOND_PRESS = { earliest: 250, latest: 30_000 };

/** Resolves at a signal. While there are unsaved edits, a first Ctrl-C only warns. */
export function whenToLeave(workspace: OpenWorkspace): Promise<void> {
  let warnedAt = -Infinity;
  return new Promise((resolve) => {
    for (const name of ['SIGTERM', 'SIGHUP']) process.on(name, () => resolve());
    process.on('SIGINT', () => {
      const [files, since] = [workspace.unsaved.map(({ file }) => file), Date.now() - warnedAt];
      if (since < SECOND_PRESS.earliest) return;
      if (files.length === 0 || since < SECOND_PRESS.latest) return resolve();
      warnedAt = Date.now();
      const advice = 'Save them in the window, or press Ctrl-C again to leave';
      console.error(printable(`\nwarning: there are unsaved edits in ${files.join(', ')}. ${advice}.`));
    });
  });
}

export function listFaults({ state: { faults } }: OpenWorkspace): void {
  const lines = faults.map(({ place, text }) => `  ${place}  ${text}`);
  if (lines.length > 0)
    console.log(printable(['You have said that the application is wrong at:', ...lines].join('\n')));
}

export function keepUnsaved({ unsaved }: OpenWorkspace, output: string): void {
  if (unsaved.length === 0) return;
  const file = path.resolve(output, `unsaved-${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}.patch`);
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
