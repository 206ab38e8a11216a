import type { Outcome } from '../../language/verdict.js';
import type { RowResult } from '../results.js';
import type { Frame } from './frame.js';

/**
 * - `accept`: the failure has its usual effect.
 * - `again`: it is forgotten, and the case goes on from the frame's position.
 * - `keep`: it counts, and the case goes on from the frame's position.
 */
export type AfterFailure = 'accept' | 'again' | 'keep' | 'stop';

/** A refusal ends the case with an error in the row, which does not run. */
export type BeforeRow = 'run' | 'stop' | { refusal: string };

/** Lets a person or a repair take over between the rows of a case. It may move the frame's position. */
export interface Stepper {
  beforeRow(frame: Frame): Promise<BeforeRow>;
  /** For each row but those of flow control. */
  afterRow(result: RowResult, outcome: Outcome): Promise<void> | void;
  afterFailure(frame: Frame, result: RowResult): Promise<AfterFailure>;
  /** The case has run its last row. Moving the position back goes on with it. */
  atEnd(frame: Frame): Promise<void>;
}
