import type { Answer, DialogKind } from '../../../language/dialogs.js';
import type { DriverLink } from '../../link/driver-link.js';
import type { UserListener } from '../abilities.js';

/** Gives nothing for the question before leaving a page. */
function kindOf(type: string): DialogKind | undefined {
  return (['alert', 'confirm', 'prompt'] as const).find((kind) => kind === type);
}

/** Queues a dialog of the page for the test's rows. One of the browser's own is only accepted. */
export function answerOpenDialog(link: DriverLink, type: string, text: string, offered?: string): Required<Answer> {
  const kind = kindOf(type);
  return kind ? link.dialogs.answer({ kind, text, offered }) : { accept: true, text: '' };
}

/** Pairs each dialog that a person closes with its opening. `place` tells apart those that are open at once. */
export class WatchedDialogs {
  readonly #open = new Map<string, { kind?: DialogKind; text: string; openedAt: number }>();

  constructor(private readonly listener: UserListener) {}

  get openPlaces(): string[] {
    return [...this.#open.keys()];
  }

  noteOpened(place: string, { type, message }: { type: string; message: string }): void {
    this.#open.set(place, { kind: kindOf(type), text: message, openedAt: Date.now() });
  }

  noteClosed(place: string, isAccepted: boolean, answer = ''): void {
    const dialog = this.#open.get(place);
    this.#open.delete(place);
    if (dialog) this.listener.onDialog({ ...dialog, isAccepted, answer });
  }
}
