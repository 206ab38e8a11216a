import { readFileSync } from 'node:fs';

const texts = new Map<string, string>();

/** A file that the build writes beside this code: a program for the browser, a style sheet or a template. */
export function asset(name: string): string {
  const text = texts.get(name) ?? readFileSync(new URL(`./assets/${name}`, import.meta.url), 'utf8');
  texts.set(name, text);
  return text;
}
