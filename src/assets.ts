import { readFileSync } from 'node:fs';

const texts = new Map<string, string>();

/** A file that the build writes beside this code: a program for the browser, a style sheet or a template. */
export function asset(name: string): string {
  // Git on Windows may have given the sources other line ends.
  const read = (): string =>
    readFileSync(new URL(`./assets/${name}`, import.meta.url), 'utf8').replaceAll('\r\n', '\n');
  const text = texts.get(name) ?? read();
  texts.set(name, text);
  return text;
}
