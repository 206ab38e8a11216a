import { printable } from '../language/text.js';
import { maskCredentials } from '../language/urls.js';

const said = new Set<string>();

/** Tells of a detour in getting a browser. It goes to stderr, and only once, however many browsers a run starts. */
export function notice(text: string): void {
  if (!said.has(text)) console.error(`note: ${maskCredentials(printable(text))}`);
  said.add(text);
}
