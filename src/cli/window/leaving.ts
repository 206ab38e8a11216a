// Ending the window from its terminal, with nothing lost.
import { printable } from '../../language/text.js';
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
