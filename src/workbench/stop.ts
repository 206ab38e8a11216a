import { InputError } from '../language/errors.js';
import type { Row } from '../language/model.js';
import type { CaseParts } from '../run/case/parts.js';
import type { Frame } from '../run/flow/frame.js';
import type { DebugSession } from './debug-session.js';

/** What the debugger uses of the running case. */
export type DebuggedCase = Pick<
  CaseParts,
  'browser' | 'page' | 'clock' | 'suite' | 'running' | 'secrets' | 'executor' | 'journal'
>;

/** The run, halted at a row. */
export interface Stop {
  session: DebugSession;
  parts: DebuggedCase;
  frame: Frame;
  /** The present row. Throws at the end of the case. */
  row(): Row;
  say(...lines: string[]): void;
  showRows(around?: number): void;
}

/** The index of the row on a line, or of the first one after it. */
export function rowAt({ structure, start, end }: Frame, line: string): number {
  const isWanted = (row: Row, index: number): boolean => index >= start && index < end && row.line >= Number(line);
  const index = /^\d+$/.test(line) ? structure.rows.findIndex(isWanted) : -1;
  if (index < 0) throw new InputError(`There is no row at line ${line || '…'}. 'list' shows the lines.`);
  return index;
}
