import { useTool } from '../../browser/tools.js';
import type { Place } from '../../documents/document.js';
import { InputError } from '../../language/errors.js';
import type { Cells } from '../../language/model.js';
import { isAction } from '../../repair/rows.js';
import { notesOn } from '../../report/wording.js';
import { QuietWatch } from '../../run/calls/quiet-watch.js';
import type { CaseParts } from '../../run/case/parts.js';
import { isFault } from '../../run/results.js';
import { findElement, pickElement } from '../pointing.js';
import { type Site, recordInCase } from '../recording/in-case.js';
import { perform, tryAside } from '../recording/performing.js';
import type { Activity, Located, Tried } from '../workspace-api.js';
import type { Parts } from './parts.js';
import { passwordsNotice, wordingOfError } from './wording.js';

const LOOK_MILLISECONDS = 700;

/** Where recorded rows go. */
export interface Destination {
  place(): Place;
  previous(): Cells | undefined;
  take(rows: Cells[]): void;
}

/** What an action brings may take a request or an animation to show. */
async function letPageSettle(caseParts: CaseParts): Promise<void> {
  const watch = new QuietWatch(caseParts);
  watch.startRow();
  await watch.waitWhileBusy(async () => false);
}

/** The page of a case that waits, at a pause or a question. One thing is done in it at a time. */
export class LivePage {
  recording?: Activity['recording'];
  isPicking = false;
  /** What the browser's recorder has so far. */
  pending: readonly Cells[] = [];
  /** The rows that have been tried here, and have worked. */
  readonly tried: Cells[] = [];
  #queue: Promise<unknown> = Promise.resolve();
  #pointing = new AbortController();
  #timer?: NodeJS.Timeout;
  #isClosed = false;
  #seen?: number;

  constructor(
    private readonly parts: Parts,
    readonly caseParts: CaseParts,
    private readonly destination: Destination,
  ) {}

  /** Does some work once all earlier work is done, and then looks at the page. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#isClosed) return Promise.reject(new InputError('The run has gone on meanwhile'));
    clearTimeout(this.#timer);
    const result = this.#queue.then(work).finally(() => this.#look());
    this.#queue = result.catch(() => {});
    return result;
  }

  /** The page may change by itself, or under a person's hands. */
  async #look(): Promise<void> {
    const { caseParts } = this;
    const seen = this.#isClosed
      ? this.#seen
      : await caseParts.traces
          ?.tracerFor(caseParts)
          .lookAgain()
          .catch(() => undefined);
    if (seen !== this.#seen) this.parts.announce('page');
    this.#seen = seen;
    clearTimeout(this.#timer);
    if (!this.#isClosed) this.#timer = setTimeout(() => void this.inTurn(async () => {}), LOOK_MILLISECONDS);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    await this.stopPointing();
    await useTool(this.caseParts.browser, 'clear').catch(() => {});
  }

  async stopPointing(): Promise<void> {
    this.#pointing.abort();
    this.#pointing = new AbortController();
    await this.#queue;
    this.recording = undefined;
  }

  get #site(): Site {
    const { destination } = this;
    return {
      parts: this.caseParts,
      editor: this.parts.editor,
      place: destination.place(),
      previous: destination.previous(),
    };
  }

  #refuseIfBusy(): void {
    if (this.recording === 'browser') throw new InputError('The browser is recording. Stop that first');
    if (this.isPicking) throw new InputError('The browser waits for you to pick an element');
  }

  /** For work that must not wait behind a recording, which has no end of its own. */
  now<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#refuseIfBusy();
    return this.inTurn(work);
  }

  perform(row: Cells, frames: string[]): Promise<void> {
    return this.now(async () => this.destination.take(await perform(this.#site, row, frames)));
  }

  async find(locator: string): Promise<void> {
    await this.now(() => findElement(this.caseParts, locator));
  }

  locate(ref: number, readsText?: boolean): Promise<Located> {
    return this.now(() => this.parts.pageReader.locate(this.caseParts, ref, readsText));
  }

  async tryRow(row: Cells): Promise<Tried> {
    const { caseParts } = this;
    const { result, value } = await this.now(async () => {
      // A field may hold a password that no row has typed, and this row may read it.
      await this.parts.pageReader.outline(caseParts);
      const tried = await tryAside(caseParts, row);
      if (isAction(row)) await letPageSettle(caseParts);
      return tried;
    });
    if (!isFault(result)) this.tried.push(row);
    const { secrets } = caseParts;
    return { row, status: result.status, notes: secrets.maskAll(notesOn(result)), value: value && secrets.mask(value) };
  }

  async pick(): Promise<string[]> {
    const { signal } = this.#pointing;
    const picking = this.now(() => pickElement(this.caseParts, signal));
    this.isPicking = true;
    this.parts.announce();
    return (await picking.finally(() => (this.isPicking = false))) ?? [];
  }

  record(): void {
    const { signal } = this.#pointing;
    this.#refuseIfBusy();
    this.recording = this.parts.settings.headed ? 'browser' : 'snapshot';
    if (this.recording === 'snapshot') return;
    this.inTurn(() => this.#recordUntil(AbortSignal.any([signal, this.caseParts.clock.signal])))
      .catch((error: unknown) => this.parts.notify({ text: wordingOfError(error), isProblem: true }))
      .finally(() => this.parts.announce());
  }

  async #recordUntil(signal: AbortSignal): Promise<void> {
    const { parts, caseParts } = this;
    const onRows = (rows: readonly Cells[]): void => {
      this.pending = rows;
      parts.announce();
    };
    try {
      const { rows, passwords } = await recordInCase(this.#site, signal, { onStart() {}, onRows });
      for (const name of passwords) parts.passwords[name] = String(caseParts.suite.variables.get(name));
      if (passwords.length > 0) parts.notify(passwordsNotice(passwords));
      if (rows.length > 0) this.destination.take(rows);
    } finally {
      [this.pending, this.recording] = [[], undefined];
    }
  }
}
