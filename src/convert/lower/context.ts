// What lowering knows at a row.
import type { Block, Structure } from '../../language/blocks.js';
import { type Command, traitsOf } from '../../language/catalogue/index.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import type { Row } from '../../language/model.js';
import type { Local, Statement } from '../form/tree.js';
import type { Names } from '../source.js';
import type { Project } from './project.js';

export interface LoopJumps {
  leave: Statement;
  next: Statement;
}

/** What holds in one test, and in the routines that it calls. */
export interface CaseFacts {
  rules: DialectRules;
  /** The test's base URL, where it is not the project's. */
  ownBaseUrl?: string;
  /** Those that the suite has defined so far. */
  functions: Map<string, { structure: Structure; block: Block }>;
  /** Gives the routine for some rows, by a key that tells them from all others. */
  routineOf(context: Context, name: string, structure: Structure, block?: Block): string;
}

/** What holds in a stretch of rows. */
export interface Context extends CaseFacts {
  project: Project;
  structure: Structure;
  isRoutine: boolean;
  /** A `catch` is waiting, so a failed `verify` throws. */
  isGuarded: boolean;
  /** Something compares the message of a failure, so it must be Selenium's own. */
  needsMessages: boolean;
  /** The labels and locals of this test or routine. */
  names: Names;
  loop?: LoopJumps;
  /** How the row at an index gets to the row at another. */
  jump(from: number, to: number): Statement[] | undefined;
}

export interface RowContext extends Context {
  index: number;
  row: Row;
  command: Command;
  /** For the report: how the row's meaning has changed. */
  changes: string[];
}

export function callsRoutine({ command }: Row): boolean {
  return ['call', 'include'].includes(traitsOf(command).role ?? '');
}

export function freshName({ names }: Context, wanted: string): string {
  return names.take(wanted, (number) => `${wanted}${number}`);
}

export function freshLocal(context: Context, wanted: string, type: Local['type']): Local {
  return { kind: 'local', name: freshName(context, wanted), type };
}

export function rowContext(context: Context, index: number): RowContext | undefined {
  const row = context.structure.rows[index];
  const command = row && context.project.source.catalogue.find(row.command);
  return row && command && { ...context, index, row, command, changes: [] };
}
