import { type QueuedDialog, answerDialog } from '../language/dialogs.js';
import type { Members } from './built-ins.js';
import { current } from './current.js';
import { reachableWindows } from './frames.js';

const KINDS = ['alert', 'confirm', 'prompt'] as const;

/** As each document had them when first seen. A function that a test puts there later stays in charge. */
const firstSeen = new WeakMap<Document, Members>();
let isHooked = false;

/**
 * Answers dialogs without opening them, until the function that it gives is called. Between calls they open for real
 * and the host answers them, so none is lost with its page.
 */
export function hookDialogs(onAnswered?: (dialog: QueuedDialog) => void): () => void {
  const undo: (() => void)[] = [];
  isHooked = true;
  for (const view of reachableWindows()) {
    const globals = view as unknown as Members;
    const originals = firstSeen.get(view.document) ?? { alert: view.alert, confirm: view.confirm, prompt: view.prompt };
    firstSeen.set(view.document, originals);
    for (const kind of KINDS) {
      const original = originals[kind] as (...values: unknown[]) => unknown;
      if (globals[kind] !== original) continue;
      const hook = (...values: unknown[]): unknown => {
        if (!isHooked) return original.apply(view, values);
        const text = values.length ? String(values[0]) : '';
        const { dialogs } = current.state;
        const answer = answerDialog(dialogs, { kind, text, offered: String(values[1] ?? '') });
        onAnswered?.(dialogs.unread[dialogs.unread.length - 1] as QueuedDialog);
        if (kind === 'prompt') return answer.accept ? answer.text : null;
        return kind === 'confirm' ? answer.accept : undefined;
      };
      globals[kind] = hook;
      undo.push(() => {
        if (globals[kind] === hook) globals[kind] = original;
      });
    }
  }
  return () => {
    isHooked = false;
    for (const restore of undo) {
      try {
        restore();
      } catch {
        // The frame has moved to another origin, and took the hook with it.
      }
    }
  };
}
