// The code of a converted project, whose comments say which row each line comes from.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'glob';
import { ORIGIN_COMMENT } from '../convert/form/origins.js';
import type { SourceLocation } from '../language/model.js';
import { displayPath, readText } from '../load/files.js';

const MAX_BYTES = 100 * 1024 * 1024;
/** A statement of TypeScript may be spread over this many lines before its comment. */
const MAX_STATEMENT_LINES = 12;
const FRAME = /([^\s/\\():]+\.(?:ts|py|java)):(\d+)/g;

export interface Line extends SourceLocation {
  code: string;
  /** The name of the old file, and the lines there. */
  origin?: { name: string; first: number; last: number };
}

export function comesFrom({ origin }: Line, { file, line }: SourceLocation): boolean {
  return origin?.name === path.basename(file) && origin.first <= line && line <= origin.last;
}

/** The nearest folder, at or above a file, that `convert` has written to. */
export function projectAround(file: string): string | undefined {
  const folder = path.dirname(path.resolve(file));
  if (existsSync(path.join(folder, 'MIGRATION.md'))) return folder;
  return folder === path.resolve(file) ? undefined : projectAround(folder);
}

function linesOf(file: string): Line[] {
  const shownFile = displayPath(file);
  return readText(file, MAX_BYTES)
    .split(/\r?\n/)
    .map((text, index) => {
      const [comment = '', name, first, last = first] = ORIGIN_COMMENT.exec(text) ?? [];
      const origin = name === undefined ? undefined : { name, first: Number(first), last: Number(last) };
      return {
        file: shownFile,
        line: index + 1,
        code: text.slice(0, text.length - comment.length).trim(),
        origin,
      };
    });
}

export class ConvertedProject {
  /** By the names of the files. */
  readonly #lines = new Map<string, Line[]>();

  constructor(folder: string | undefined) {
    const options = { cwd: folder, absolute: true, ignore: ['**/helpers/**', '**/helpers.ts'] };
    const files = folder === undefined ? [] : globSync(['tests/**/*.{ts,py}', 'src/test/**/*.java'], options).sort();
    for (const file of files) this.#lines.set(path.basename(file), linesOf(file));
  }

  /** The lines of tests and steps that a failure's stack leads through. */
  linesInStack(details: string): Line[] {
    // Playwright heads a failure with the place of its test. Java lists later failures as suppressed.
    const [first = ''] = details.replace(/^.* › .*$/m, '').split(/^\s*Suppressed:/m);
    return [...first.matchAll(FRAME)].flatMap(([, name = '', number]) => {
      const lines = this.#lines.get(name)?.slice(Number(number) - 1, Number(number) - 1 + MAX_STATEMENT_LINES) ?? [];
      const end = lines.find(({ origin, code }) => origin !== undefined || /(^|;)$/.test(code));
      return lines[0] ? [{ ...lines[0], origin: end?.origin }] : [];
    });
  }

  /** The line that a row became, in a test's own file if it is there. */
  lineOf(row: SourceLocation, unit: string): Line | undefined {
    const found = [...this.#lines.values()].flat().filter((line) => comesFrom(line, row));
    return found.find(({ file }) => path.basename(file).startsWith(`${unit}.`)) ?? found[0];
  }
}
