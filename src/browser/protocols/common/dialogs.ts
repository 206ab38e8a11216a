import type { Answer, DialogKind } from '../../../language/dialogs.js';
import type { DriverLink } from '../../link/driver-link.js';

/** Gives nothing for the question before leaving a page. */
export function kindOf(type: string): DialogKind | undefined {
  return (['alert', 'confirm', 'prompt'] as const).find((kind) => kind === type);
}

/** Queues a dialog of the page for the test's rows. One of the browser's own is only accepted. */
export function answerOpenDialog(link: DriverLink, type: string, text: string, offered?: string): Required<Answer> {
  const kind = kindOf(type);
  return kind ? link.dialogs.answer({ kind, text, offered }) : { accept: true, text: '' };
}
