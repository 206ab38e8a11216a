import type { Command } from '../language/catalogue/types.js';
import type { Row } from '../language/model.js';
import type { CaseParts } from '../run/case/parts.js';
import type { Frame } from '../run/flow/frame.js';
import type { Eyes } from '../run/observing/eyes.js';
import type { RowResult } from '../run/results.js';
import type { Patience } from './patience.js';
import type { Searcher } from './searcher.js';
import type { RepairSession } from './session.js';
import type { Trial } from './trial.js';

/** A row that has failed. */
export interface Failure {
  frame: Frame;
  row: Row;
  command: Command;
  result: RowResult;
}

/** What the repair of one case works with. */
export interface Workshop {
  session: RepairSession;
  parts: CaseParts;
  eyes: Eyes;
  searcher: Searcher;
  patience: Patience;
  trial: Trial;
}
