import type { Row } from '../../language/model.js';
import type { Observation } from '../../language/portraits.js';
import type { Site } from '../../language/sites.js';
import { type Outcome, isSuccess } from '../../language/verdict.js';
import type { Archive } from '../../load/archive.js';
import type { Frame } from '../flow/frame.js';
import type { AfterFailure, BeforeRow, Stepper } from '../flow/stepper.js';
import type { RowResult } from '../results.js';
import { Eyes, type EyesParts, type FilledSite } from './eyes.js';
import { lastingOf } from './lasting.js';
import { briefOf, othersLike } from './others.js';

export interface ObserverParts extends EyesParts {
  archive: Archive;
}

type Note = (row: Row, site: Site, rowsOfFile: Row[], observation: Observation) => void;

/** Sees the element of each row of one case, and notes it if the row passes. */
export class Observer implements Stepper {
  readonly #eyes: Eyes;
  #restoreWaiting = (): void => {};
  #pending?: { row: Row; rowsOfFile: Row[]; seen: Map<FilledSite, Observation | undefined>; isCheck: boolean };

  constructor(
    private readonly parts: ObserverParts,
    private readonly note: Note,
    private readonly inner?: Stepper,
  ) {
    this.#eyes = new Eyes(parts);
  }

  async #observe({ filled }: FilledSite, isPatient: boolean): Promise<Observation | undefined> {
    const count = await (isPatient ? this.#eyes.countPatiently(filled) : this.#eyes.count(filled));
    if (isPatient && count === 0) this.#spendPatience();
    const { page, sightings, held = -1 } = count > 0 ? await this.#eyes.look('kin') : { page: '', sightings: [] };
    const element = sightings[held];
    if (!element) return undefined;
    const hasPassword = sightings.some(({ attributes, isHidden }) => attributes.type === 'password' && !isHidden);
    const lasting = lastingOf(this.parts.secrets, this.parts.suite.variables);
    const others = othersLike(element, sightings).map((other) => briefOf(lasting(other)));
    return {
      page: page.replace(/;.*|\d{3,}|[\da-f-]{16,}/gi, '…'),
      ...(hasPassword && { hasPassword }),
      element: lasting(element),
      others,
    };
  }

  /** The row's time to wait has been used up here. Having it twice could change its verdict. */
  #spendPatience(): void {
    const { clock } = this.parts;
    this.#restoreWaiting();
    const usual = clock.isWaitInVain;
    this.#restoreWaiting = () => (clock.isWaitInVain = usual);
    if (clock.implicitWait > 0) clock.isWaitInVain = () => true;
  }

  /** An action may take its element away, so that is seen first. A check's is seen once the check has held. */
  async beforeRow(frame: Frame): Promise<BeforeRow> {
    const { archive } = this.parts;
    this.#pending = undefined;
    const order = (await this.inner?.beforeRow(frame)) ?? 'run';
    const next = order === 'run' ? this.#eyes.rowAt(frame) : undefined;
    if (!next) return order;
    const { row, command } = next;
    const isCheck = command.invocation.kind !== 'action';
    const seen = new Map<FilledSite, Observation | undefined>();
    for (const site of this.#eyes.sitesIn(row, command))
      seen.set(site, isCheck ? undefined : await this.#observe(site, true));
    const rowsOfFile = archive.rowsOf(row.file);
    // Suites that a program has loaded have rows of their own. Those of a rollup are in no file.
    const isSame = ({ line, command, target }: Row): boolean =>
      line === row.line && command === row.command && target === row.target;
    const inFile = rowsOfFile.includes(row) ? row : rowsOfFile.find(isSame);
    this.#pending = inFile && { row: inFile, rowsOfFile, seen, isCheck };
    return order;
  }

  async afterRow(result: RowResult, outcome: Outcome): Promise<void> {
    this.#restoreWaiting();
    this.#restoreWaiting = () => {};
    await this.inner?.afterRow(result, outcome);
    if (!this.#pending || !isSuccess(outcome)) return;
    const { row, rowsOfFile, seen, isCheck } = this.#pending;
    for (const [site, earlier] of seen) {
      const observation = isCheck ? await this.#observe(site, false) : earlier;
      if (observation) this.note(row, site, rowsOfFile, observation);
    }
  }

  async afterFailure(frame: Frame, result: RowResult): Promise<AfterFailure> {
    return (await this.inner?.afterFailure(frame, result)) ?? 'accept';
  }

  async atEnd(frame: Frame): Promise<void> {
    await this.inner?.atEnd(frame);
  }
}
