import { builtInCatalogue } from '../language/catalogue/index.js';
import type { Row } from '../language/model.js';
import { type Site, sitesIn } from '../language/sites.js';
import type { Edit } from './findings.js';
import type { RepairSession } from './session.js';

function siteAt(row: Row | undefined, cell: Site['cell']): Site | undefined {
  const command = row && builtInCatalogue().find(row.command);
  return command && sitesIn(command, row).find((site) => site.cell === cell);
}

/** Whether a row would pass on any page, once its locator finds nothing anywhere. */
function passesOnNothing({ command, value }: Row): boolean {
  const invocation = builtInCatalogue().find(command)?.invocation;
  return invocation !== undefined && (invocation.negated || (invocation.traits.counts === true && value === '0'));
}

/** A negated check passes on a stale locator. Where that has been mended in another row, this asks about the check too. */
export async function askAboutNegations(session: RepairSession): Promise<void> {
  const { drafts } = session;
  const mended = new Map<string, { to: string; edit: Edit }>();
  for (const edit of drafts.edits.filter(({ by }) => by !== 'harden')) {
    const [old, now] = [drafts.originalRowAt(edit), drafts.rowsOf(edit.file)[edit.position]].map((row) =>
      siteAt(row, edit.cell),
    );
    if (old && now) mended.set(old.locator, { to: now.locator, edit });
  }
  if (mended.size === 0) return;
  for (const row of drafts.files.flatMap((file) => drafts.rowsOf(file)).filter(passesOnNothing)) {
    const site = siteAt(row, 'target');
    const repair = site && mended.get(site.locator);
    const spot = repair && drafts.spotOf(row, 'target');
    if (!spot || drafts.editAt(spot)) continue;
    const { to, edit } = repair;
    const problem = `${site.locator} is stale, so this check cannot fail`;
    const candidate = {
      to: site.before + to + site.after,
      reason: `It took the place of that locator at ${edit.file}:${edit.line}`,
      picture: edit.picture,
    };
    const answer = await session.ask(session.questionAbout(spot, 'expectation', problem, [candidate]));
    if (!answer) continue;
    session.uncheckedAnswers.delete(answer);
    session.isUnproven = true;
    session.remark(row, 'This check has been changed after it ran, so it is yet to be run');
  }
}
