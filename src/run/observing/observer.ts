import type { Command } from '../../language/catalogue/index.js';
import type { Row } from '../../language/model.js';
import type { Handling, Observation } from '../../language/descriptions.js';
import { type Site, textSiteIn } from '../../language/sites.js';
import type { Archive } from '../../load/archive.js';
import type { RowEnd, RowListener, RowStart } from '../events.js';
import { isFault } from '../results.js';
import { PageInspector, type InspectorParts, type FilledSite } from './page-inspector.js';
import { lastingOf } from './lasting.js';
import { briefOf, othersLike } from './others.js';

export interface ObserverParts extends InspectorParts {
  archive: Archive;
}

type Note = (row: Row, site: Site, rowsOfFile: Row[], observation: Observation) => void;

type SeenSite = FilledSite & { isText?: true };

/** The text and the visibility of a row's element, before the row above it ran. */
interface EarlierState {
  row: Row;
  state: string;
}

function stateOf(observation: Observation | undefined): string {
  return JSON.stringify(observation ? [observation.element.text, observation.element.isHidden] : null);
}

/** Sees the element of each row of one case, and notes it if the row passes. */
export class Observer implements RowListener {
  readonly readsPage = true;
  readonly #inspector: PageInspector;
  #pending?: {
    row: Row;
    rowsOfFile: Row[];
    seen: Map<SeenSite, Observation | undefined>;
    isCheck: boolean;
    earlierState?: string;
  };
  #earlier?: EarlierState;

  constructor(
    private readonly parts: ObserverParts,
    private readonly note: Note,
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
    const { clock } = this.parts;
    if (isPatient && count === 0 && clock.implicitWait > 0) clock.hasRowUsedItsWait = true;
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

  /** A converted test may drop a pause, or type in another way, unless that is what changes the next row's element. */
  async #stateAhead({ invocation: { traits } }: Command, next: Row | undefined): Promise<EarlierState | undefined> {
    const command = next && (traits.waits === 'time' || traits.entersText) && this.#inspector.commandOf(next);
    const [site] = command ? this.#sitesIn(next, command) : [];
    return next && site ? { row: next, state: stateOf(await this.#observe(site, false)) } : undefined;
  }

  /** An action may take its element away, so that is seen first. A check's is seen once the check has held. */
  async onRowStart({ row, next }: RowStart): Promise<void> {
    this.#pending = undefined;
    const command = this.#inspector.commandOf(row);
    if (!command) return;
    const isCheck = command.invocation.kind !== 'action';
    const seen = new Map<SeenSite, Observation | undefined>();
    const earlierState = this.#earlier?.row === row ? this.#earlier.state : undefined;
    this.#earlier = await this.#stateAhead(command, next);
    for (const site of this.#sitesIn(row, command))
      seen.set(site, isCheck ? undefined : await this.#observe(site, true));
    const rowsOfFile = this.parts.archive.rowsOf(row.file);
    // Suites that a program has loaded have rows of their own. Those of a rollup are in no file.
    const isSame = ({ line, command, target }: Row): boolean =>
      line === row.line && command === row.command && target === row.target;
    const inFile = rowsOfFile.includes(row) ? row : rowsOfFile.find(isSame);
    this.#pending = inFile && { row: inFile, rowsOfFile, seen, isCheck, earlierState };
  }

  async onRowEnd({ result }: RowEnd): Promise<void> {
    if (!this.#pending || isFault(result)) return;
    const { row, rowsOfFile, seen, isCheck, earlierState } = this.#pending;
    for (const [site, earlier] of seen) {
      const observation = isCheck ? await this.#observe(site, false) : earlier;
      const hasChanged = earlierState !== undefined && earlierState !== stateOf(observation);
      if (observation?.handling && hasChanged) observation.handling.isNew = true;
      if (observation) this.note(row, site, rowsOfFile, observation);
    }
  }
}
