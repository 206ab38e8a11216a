import { InputError, messageOf } from '../language/errors.js';
import { lineAt } from '../language/text.js';

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    const problem = message.replace(/( in JSON)? at position \d+[^]*|, (\.\.\.)?"[^]*/, '');
    throw new InputError(`This is not valid JSON: ${problem}`, {
      file,
      line: lineAt(text, faultOffset(text, message)),
    });
  }
}

/** Some of the parser's messages give no position, only the text round it. */
function faultOffset(text: string, message: string): number {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position !== undefined) return Number(position);
  const [, token = '', context = ''] = /token '(.)', (?:\.\.\.)?"([^]*)"(?:\.\.\.)? is not/.exec(message) ?? [];
  return context === ''
    ? text.length
    : text.indexOf(context) + Math.max(context.indexOf(token, Math.min(10, context.length - 10)), 0);
}

/** SelBlocks evaluated its data files, so they hold bare keys, single quotes and comments. */
export async function parseLooseJson(text: string, file: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    // The looser parser is slower, and most files do without it.
  }
  const { default: json5 } = await import('json5');
  try {
    const withoutUndefined = text.replace(
      /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(:\s*)undefined\b/g,
      (found, colon?: string) => (colon ? `${colon}null` : found),
    );
    return json5.parse(withoutUndefined.replace(/;\s*$/, ''));
  } catch (error) {
    const problem = messageOf(error).replace(/^JSON5: | at \d+:\d+$/g, '');
    const { lineNumber: line = 1 } = error as { lineNumber?: number };
    throw new InputError(`This is not valid JSON: ${problem}`, { file, line });
  }
}
