import { type RowId, idOf } from '../language/ids.js';
import type { Row, TestCase } from '../language/model.js';
import type { Member } from '../language/values.js';
import type { RowResult } from './results.js';

interface RowEvent {
  id: RowId;
  row: Readonly<Row>;
  test: Readonly<TestCase>;
}

export interface RowStart extends RowEvent {
  /** The row went to the page in one call with the row before it, so it has run already. */
  isBatched: boolean;
  /** The row that is written after it. */
  next?: Readonly<Row>;
}

export interface RowEnd extends RowEvent {
  /** Passwords are not masked in it yet. A later `catch`, or a second try, may still overrule a failure. */
  result: Readonly<RowResult>;
  /** The variable that a `store` row has set. A later row of its batch may have changed it already. */
  stored?: Member;
}

/** Hears of each row that runs, in order. It changes nothing, and what it throws fails no row. */
export interface RowListener {
  /** It looks at the page before or after a row. So it is awaited, and rows go to the page one at a time. */
  readonly readsPage?: boolean;
  /** It is awaited, and rows still go in batches. */
  readonly isAwaited?: boolean;
  onRowStart?(event: RowStart): void | Promise<void>;
  onRowEnd?(event: RowEnd): void | Promise<void>;
}

/** Tells the listeners of one case. */
export class RowEvents {
  constructor(
    private readonly test: TestCase,
    private readonly listeners: RowListener[],
    private readonly onError: (error: unknown) => void,
  ) {}

  get allowBatches(): boolean {
    return !this.listeners.some(({ readsPage }) => readsPage);
  }

  start(row: Row, { isBatched = false, next }: Partial<Pick<RowStart, 'isBatched' | 'next'>> = {}): Promise<void> {
    const event = { id: idOf(row), row, test: this.test, isBatched, next };
    return this.#tell((listener) => listener.onRowStart?.(event));
  }

  end(row: Row, result: RowResult, stored?: Member): Promise<void> {
    const event = { id: idOf(row), row, test: this.test, result, stored };
    return this.#tell((listener) => listener.onRowEnd?.(event));
  }

  async #tell(send: (listener: RowListener) => void | Promise<void>): Promise<void> {
    for (const listener of this.listeners) {
      try {
        const sent = send(listener);
        if (listener.readsPage ?? listener.isAwaited) await sent;
        else sent?.catch(this.onError);
      } catch (error) {
        this.onError(error);
      }
    }
  }
}
