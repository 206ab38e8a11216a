import type { DialectRules } from '../language/dialects/rules.js';
import type { AnsweredDialog, DialogKind } from '../language/dialogs.js';
import type { Cells } from '../language/model.js';
import { literalPattern } from '../language/patterns.js';

/** What the case that gets the rows can hold, and how it will read them. */
export interface Format {
  rules: DialectRules;
  hasPatterns: boolean;
  hasLineBreaks: boolean;
}

/** The accessor that reads each kind of dialog. */
const DIALOG_ACCESSORS: Partial<Record<DialogKind, string>> = {
  alert: 'Alert',
  confirm: 'Confirmation',
  prompt: 'Prompt',
};

function rowOf(command: string, target = ''): Cells {
  return { command, target, value: '' };
}

/** Text that a cell would lose, or take for a variable or a script, becomes a script that gives it. */
export function textCell(text: string, { rules, hasLineBreaks }: Format): string {
  if (!rules.scripts.fillCells) return text.trim();
  const needsScript = /\$\{|^javascript\{|^\s|\s$|\u00a0/.test(text) || (!hasLineBreaks && /[\r\n]/.test(text));
  if (!needsScript) return text;
  const escape = (character: string): string => `\\x${character.charCodeAt(0).toString(16)}`;
  return `javascript{${JSON.stringify(text).replace(/\$(?=\{)| (?= )|\u00a0/g, escape)}}`;
}

/** @param pattern One that stands for a single text, perhaps after `label=`. */
export function patternCell(pattern: string, format: Format): string {
  return format.hasPatterns ? pattern : pattern.replace(/^(label=)?exact:/, '$1');
}

/** The rows that make a replay meet a dialog as the person did: one before the row that raises it, and some after. */
export function dialogRows(
  { kind = 'unknown', text, isAccepted, answer }: Omit<AnsweredDialog, 'openedAt'>,
  isImmediate: boolean,
  format: Format,
): { before?: Cells; after: Cells[] } {
  const { areAnsweredLater } = format.rules.dialogs;
  const accessor = DIALOG_ACCESSORS[kind];
  if (accessor === undefined) return { after: [] };
  const pattern = literalPattern(kind === 'alert' && !areAnsweredLater ? text.replaceAll('\n', ' ') : text);
  const form = isImmediate || areAnsweredLater ? 'assert' : 'waitFor';
  const check = rowOf(form + accessor, textCell(patternCell(pattern, format), format));
  const isTypedIn = kind === 'prompt' && isAccepted;
  const isCancelled = kind !== 'alert' && !isAccepted;

  if (areAnsweredLater) {
    const closing = isTypedIn
      ? rowOf('answerPrompt', textCell(answer, format))
      : rowOf((isCancelled ? 'dismiss' : 'accept') + accessor);
    return { after: [check, closing] };
  }
  if (isTypedIn) return { before: rowOf('answerOnNextPrompt', textCell(answer, format)), after: [check] };
  return { before: isCancelled ? rowOf(`chooseCancelOnNext${accessor}`) : undefined, after: [check] };
}
