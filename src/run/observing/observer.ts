import type { Command } from '../../language/catalogue/index.js';
import type { Row } from '../../language/model.js';
import type { Handling, Observation } from '../../language/descriptions.js';
import { type Site, textSiteIn } from '../../language/sites.js';
import { type Outcome, isSuccess } from '../../language/verdict.js';
import type { Archive } from '../../load/archive.js';
import type { Frame } from '../flow/frame.js';
import type { AfterFailure, BeforeRow, Stepper } from '../flow/stepper.js';
import type { RowResult } from '../results.js';
import { PageInspector, type InspectorParts, type FilledSite } from './page-inspector.js';
import { lastingOf } from './lasting.js';
import { briefOf, othersLike } from './others.js';

export interface ObserverParts extends InspectorParts {
  archive: Archive;
}

type Note = (row: Row, site: Site, rowsOfFile: Row[], observation: Observation) => void;

type SeenSite = FilledSite & { isText?: true };

interface Glimpse {
  row: Row;
  look: string;
}

function lookOf(observation: Observation | undefined): string {
  return JSON.stringify(observation ? [observation.element.text, observation.element.isHidden] : null);
}

/** Sees the element of each row of one case, and notes it if the row passes. */
export class Observer implements Stepper {
  readonly #inspector: PageInspector;
  #restoreWaiting = (): void => {};
  #pending?: {
    row: Row;
    rowsOfFile: Row[];
    seen: Map<SeenSite, Observation | undefined>;
    isCheck: boolean;
    earlierLook?: string;
  };
  #glimpse?: Glimpse;

  constructor(
    private readonly parts: ObserverParts,
    private readonly note: Note,
    private readonly inner?: Stepper,
  ) {
    this.#inspector = new PageInspector(parts);
  }

  #sitesIn(row: Row, command: Command): SeenSite[] {
    const text = textSiteIn(command, row);
    return text ? [{ ...text, filled: text.locator, isText: true }] : this.#inspector.sitesIn(row, command);
  }

  async #count({ filled, isText }: SeenSite, isPatient: boolean): Promise<number> {
    if (isText) return (await this.#inspector.use('countAndHoldText', filled)) ?? 0;
    return isPatient ? this.#inspector.countPatiently(filled) : this.#inspector.count(filled);
  }

  async #observe(site: SeenSite, isPatient: boolean): Promise<Observation | undefined> {
    const count = await this.#count(site, isPatient);
    if (isPatient && count === 0) this.#spendPatience();
    const {
      page,
      descriptions,
      held = -1,
    } = count > 0 ? await this.#inspector.look('kin') : { page: '', descriptions: [] };
    const element = descriptions[held];
    if (!element) return undefined;
    const hasPassword = descriptions.some(({ attributes, isHidden }) => attributes.type === 'password' && !isHidden);
    const lasting = lastingOf(this.parts.secrets, this.parts.suite.variables);
    const others = (site.isText ? [] : othersLike(element, descriptions)).map((other) => briefOf(lasting(other)));
    return {
      page: page.replace(/;.*|\d{3,}|[\da-f-]{16,}/gi, '…'),
      ...(hasPassword && { hasPassword }),
      element: lasting(element),
      others,
      handling: await this.#handling(count, (name) => lasting({ ...element, name }).name === name),
    };
  }

  /** @param lasts Whether a name has no secret in it, and nothing that differs from run to run. */
  async #handling(count: number, lasts: (name: string) => boolean): Promise<Handling | undefined> {
    const seen = await this.#inspector.use('handlingOfHeld', count);
    if (!seen) return undefined;
    const isSteady = (name?: string): boolean => name !== undefined && lasts(name) && !/\d/.test(name);
    if (!isSteady(seen.role?.name)) delete seen.role;
    if (!isSteady(seen.inRow?.text)) delete seen.inRow;
    if (!isSteady(seen.label)) delete seen.label;
    if (!lasts(seen.testId ?? '')) delete seen.testId;
    for (const [name, fact] of Object.entries(seen)) if (fact === false) Reflect.deleteProperty(seen, name);
    return seen;
  }

  /** How the element of the next row looks now, if a converted test may do this row in another way. */
  async #glimpseAhead(frame: Frame, { invocation: { traits } }: Command): Promise<Glimpse | undefined> {
    const next =
      (traits.waits === 'time' || traits.entersText) &&
      this.#inspector.rowAt({ ...frame, position: frame.position + 1 });
    const [site] = next ? this.#sitesIn(next.row, next.command) : [];
    return next && site ? { row: next.row, look: lookOf(await this.#observe(site, false)) } : undefined;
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
    const next = order === 'run' ? this.#inspector.rowAt(frame) : undefined;
    if (!next) return order;
    const { row, command } = next;
    const isCheck = command.invocation.kind !== 'action';
    const seen = new Map<SeenSite, Observation | undefined>();
    const earlierLook = this.#glimpse?.row === row ? this.#glimpse.look : undefined;
    this.#glimpse = await this.#glimpseAhead(frame, command);
    for (const site of this.#sitesIn(row, command))
      seen.set(site, isCheck ? undefined : await this.#observe(site, true));
    const rowsOfFile = archive.rowsOf(row.file);
    // Suites that a program has loaded have rows of their own. Those of a rollup are in no file.
    const isSame = ({ line, command, target }: Row): boolean =>
      line === row.line && command === row.command && target === row.target;
    const inFile = rowsOfFile.includes(row) ? row : rowsOfFile.find(isSame);
    this.#pending = inFile && { row: inFile, rowsOfFile, seen, isCheck, earlierLook };
    return order;
  }

  async afterRow(result: RowResult, outcome: Outcome): Promise<void> {
    this.#restoreWaiting();
    this.#restoreWaiting = () => {};
    await this.inner?.afterRow(result, outcome);
    if (!this.#pending || !isSuccess(outcome)) return;
    const { row, rowsOfFile, seen, isCheck, earlierLook } = this.#pending;
    for (const [site, earlier] of seen) {
      const observation = isCheck ? await this.#observe(site, false) : earlier;
      const hasChanged = earlierLook !== undefined && earlierLook !== lookOf(observation);
      if (observation?.handling && hasChanged) observation.handling.isNew = true;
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
