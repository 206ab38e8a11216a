import { needsPage } from './catalogue/cells.js';
import { builtInCatalogue, traitsOf } from './catalogue/index.js';
import type { Traits } from './catalogue/traits.js';
import type { Answer } from './dialogs.js';
import { type Cells, formatCells } from './model.js';

// A `.side` test answers a dialog in a row after the one that raised it. Here a dialog is answered as it opens, so the
// answers are read ahead.

/** An extension's command, or the rows of another case, may do anything. */
export function mayRaiseDialog({ command }: Cells): boolean {
  const declaration = builtInCatalogue().find(command)?.declaration;
  if (!declaration) return true;
  const { kind, traits } = declaration;
  if (kind !== 'action') return traits.role === 'include';
  return needsPage(declaration) || traits.runsScript !== undefined || traits.navigation !== undefined;
}

export function answerOf({ answersDialog }: Traits, text: string): Answer {
  return { accept: answersDialog !== 'dismisses', text: answersDialog === 'types' && text !== '' ? text : undefined };
}

/** An entry for each dialog that these rows deal with before their next action. One that they only read has `null`. */
export function answersAhead(rows: Iterable<Cells>): (Answer | null)[] {
  const answers: (Answer | null)[] = [];
  let reading: string | undefined;
  for (const row of rows) {
    if (mayRaiseDialog(row)) break;
    const traits = traitsOf(row.command);
    if (traits.answersDialog) {
      if (reading !== undefined) answers.pop();
      answers.push(answerOf(traits, row.target));
      reading = undefined;
    } else if (traits.readsDialogs === 'takes' && reading !== formatCells(row)) {
      answers.push(null);
      reading = formatCells(row);
    }
  }
  return answers;
}
