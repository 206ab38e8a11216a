import type { Problem, SourceLocation } from '../language/model.js';

export type FindingKind =
  'file' | 'command' | 'cell' | 'locator' | 'pattern' | 'script' | 'block' | 'variable' | 'store';

export interface Finding extends Problem {
  /** An error is sure to fail, or to pass without checking anything. A warning may be meant. */
  severity: 'error' | 'warning';
  kind: FindingKind;
}

/** Each finding once, though a file may be listed or included many times. */
export class Findings {
  readonly #byKey = new Map<string, Finding>();

  error(kind: FindingKind, location: SourceLocation, message: string): void {
    this.#add('error', kind, location, message);
  }

  warn(kind: FindingKind, location: SourceLocation, message: string): void {
    this.#add('warning', kind, location, message);
  }

  #add(severity: Finding['severity'], kind: FindingKind, { file, line }: SourceLocation, message: string): void {
    this.#byKey.set(`${file}:${line}:${message}`, { file, line, severity, kind, message });
  }

  sorted(): Finding[] {
    return [...this.#byKey.values()].sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  }
}
