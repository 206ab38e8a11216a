import { seemsToTypePassword } from '../language/catalogue/cells.js';
import { type Cells, type Row, type SourceLocation, formatCells } from '../language/model.js';
import { isDistinctive, plural, shorten } from '../language/text.js';
import { MASK, maskCredentials } from '../language/urls.js';

/** A row that the target format cannot say. The message is the reason. */
export class NotConvertible extends Error {}

/** Files by their paths within the output folder. */
export type Output = Map<string, string | Uint8Array>;

export interface Fate extends SourceLocation {
  row: string;
  /** How the row's meaning has changed. */
  changes: string[];
  /** Why a person must finish it. */
  left?: string;
}

const MAX_PLACES = 40;

export function withoutPasswords(text: string, passwords: string[]): string {
  return passwords.filter(isDistinctive).reduce((rest, one) => rest.replaceAll(one, MASK), text);
}

export function shownCells(row: Cells): string {
  return formatCells(seemsToTypePassword(row) ? { ...row, value: MASK } : row);
}

/** What became of each row. One that is listed or included many times counts once. */
export class Migration {
  /** What holds for the output as a whole. */
  readonly notes = new Set<string>();
  /** Those that the rows type. */
  passwords: string[] = [];
  readonly #fates = new Map<object, Fate>();

  record(row: Row, changes: string[] = [], left?: string): void {
    const fate = this.#fateOf(row, shownCells(row));
    fate.changes = [...new Set([...fate.changes, ...changes])];
    fate.left ??= left;
  }

  /** For a case that has no rows to blame, such as one whose file is missing. */
  recordProblem(problem: SourceLocation & { message: string }): void {
    this.#fateOf(problem, 'the whole case').left = problem.message;
  }

  #fateOf(source: SourceLocation & Partial<Cells>, row: string): Fate {
    const fate = this.#fates.get(source) ?? { file: source.file, line: source.line, row, changes: [] };
    this.#fates.set(source, fate);
    return fate;
  }

  get left(): Fate[] {
    const fates = [...this.#fates.values()].filter(({ left }) => left !== undefined);
    return fates.map((fate) => ({ ...fate, row: withoutPasswords(fate.row, this.passwords) }));
  }

  get byChange(): [change: string, Fate[]][] {
    const groups = new Map<string, Fate[]>();
    for (const fate of this.#fates.values()) {
      for (const change of fate.left === undefined ? fate.changes : [])
        (groups.get(change) ?? groups.set(change, []).get(change))?.push(fate);
    }
    return [...groups].sort(([, a], [, b]) => b.length - a.length);
  }

  get counts(): { exact: number; changed: number; left: number } {
    const left = this.left.length;
    const changed = [...this.#fates.values()].filter(
      (fate) => fate.left === undefined && fate.changes.length > 0,
    ).length;
    return { exact: this.#fates.size - changed - left, changed, left };
  }
}

/** Text as Markdown shows it literally. */
export function code(text: string): string {
  const plain = shorten(maskCredentials(text), 300).replace(/\p{Cc}+/gu, ' ');
  const fence = '`'.repeat(Math.max(0, ...(plain.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${plain} ${fence}` : `${fence}${plain}${fence}`;
}

export function migrationPage(migration: Migration, howToRun: string[]): string {
  const { counts, left, byChange, notes } = migration;
  const where = ({ file, line }: Fate): string => code(`${file}:${line}`);
  const changes = byChange.map(([change, fates]) => {
    const places = fates.map(where).join(', ');
    const head = `- ${change} (${plural(fates.length, 'row')})`;
    return fates.length > MAX_PLACES
      ? `${head}\n\n  <details><summary>Where</summary>\n\n  ${places}\n\n  </details>\n`
      : `${head}: ${places}`;
  });
  const lines = [
    ...['# Migration report', ''],
    `${plural(counts.exact, 'row')} converted exactly, ${counts.changed} with a change of meaning, and ${counts.left} left for a person.`,
    ...['', ...howToRun, ''],
    ...(left.length > 0
      ? [
          '## Left for a person',
          '',
          ...left.map((fate) => `- ${where(fate)} ${code(fate.row)}: ${code(fate.left ?? '')}`),
          '',
        ]
      : []),
    ...(changes.length > 0 ? ['## Changes of meaning', '', ...changes, ''] : []),
    ...(notes.size > 0 ? ['## Everywhere', '', ...[...notes].map((note) => `- ${note}`), ''] : []),
  ];
  return lines.join('\n');
}
