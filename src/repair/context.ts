import type { Command } from '../language/catalogue/types.js';
import type { Row } from '../language/model.js';
import type { Outcome } from '../language/verdict.js';
import type { QuietWatch } from '../run/calls/quiet-watch.js';
import type { CaseParts } from '../run/case/parts.js';
import type { Position } from '../run/flow/controller.js';
import type { PageInspector } from '../run/observing/page-inspector.js';
import type { RowResult } from '../run/results.js';
import type { Scout } from './scout.js';
import type { Searcher } from './searcher.js';
import type { RepairSession } from './session.js';
import type { Trial } from './trial.js';

/** A row that has failed, and that can be edited. */
export interface Failure {
  position: Position;
  row: Row;
  command: Command;
  result: RowResult;
  outcome: Outcome;
}

/** What the repair of one case works with. */
export interface RepairContext {
  session: RepairSession;
  parts: CaseParts;
  inspector: PageInspector;
  searcher: Searcher;
  scout: Scout;
  quietWatch: QuietWatch;
  trial: Trial;
}
