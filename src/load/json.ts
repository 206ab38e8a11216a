import { InputError, messageOf } from '../language/errors.js';

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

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
