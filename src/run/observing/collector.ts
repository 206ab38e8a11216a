import type { Row } from '../../language/model.js';
import type { Handling, Observation } from '../../language/descriptions.js';
import type { Site } from '../../language/sites.js';
import { isRecord, withoutUndefined } from '../../language/values.js';
import { isFile, statOf } from '../../load/files.js';
import { type ObservedRow, Observations } from '../../load/observations.js';
import { checkWritable, writeAtomically } from '../../save/atomic.js';
import { whileLocked } from '../../save/lock.js';
import type { Secrets } from '../evidence/secrets.js';
import type { RowListener } from '../events.js';
import { Observer, type ObserverParts } from './observer.js';

/** What two passes of one row have in common. */
function shared(one: unknown, other: unknown): unknown {
  if (!isRecord(one) || !isRecord(other)) return JSON.stringify(one) === JSON.stringify(other) ? one : undefined;
  const members = Object.entries(one).map(([key, value]) => [key, shared(value, other[key])]);
  return Object.fromEntries(members.filter(([, value]) => value !== undefined));
}

/** What each pass allows, with every limit that either has. */
function sharedHandling(one?: Handling, other?: Handling): Handling | undefined {
  if (!one || !other) return undefined;
  const whole = <Fact>(fact: Fact, again: Fact): Fact | undefined =>
    JSON.stringify(fact) === JSON.stringify(again) ? fact : undefined;
  const lengths = [one.maxLength, other.maxLength].filter((length) => length !== undefined);
  return withoutUndefined({
    ...(shared(one, other) as Handling),
    matches: Math.max(one.matches, other.matches),
    maxLength: lengths.length > 0 ? Math.min(...lengths) : undefined,
    hears: (one.hears ?? other.hears) && [...new Set([...(one.hears ?? []), ...(other.hears ?? [])])].sort(),
    isInOtherFrame: one.isInOtherFrame ?? other.isInOtherFrame,
    role: whole(one.role, other.role),
    inRow: whole(one.inRow, other.inRow),
  });
}

/** Collects the observations of one run. Those of rows that did not pass this time stay as they were. */
export class ObservationCollector {
  readonly #fresh: Observations;
  /** For each file that ran, the text of all its cells. */
  readonly #cells = new Map<string, string>();

  constructor(
    file: string,
    private readonly secrets: Secrets,
  ) {
    checkWritable(file);
    this.#fresh = new Observations(file);
    // A file of another kind is refused now, and not after the run.
    this.#rowsOnDisk();
  }

  #rowsOnDisk(): ObservedRow[] {
    const { file } = this.#fresh;
    return isFile(file) && statOf(file)?.size ? Observations.read(file).all : [];
  }

  observer(parts: ObserverParts): RowListener {
    return new Observer(parts, (...noted) => this.#note(...noted));
  }

  #note(row: Row, site: Site, rowsOfFile: Row[], observation: Observation): void {
    const identity = this.#fresh.identify(row, site, rowsOfFile);
    if (!this.#cells.has(identity.file))
      this.#cells.set(identity.file, rowsOfFile.map(({ target, value }) => `${target}\n${value}`).join('\n'));
    const known = this.#fresh.get(identity);
    if (!known) return this.#fresh.set({ ...identity, ...observation });
    const { tag, role } = known.element;
    const element = { tag, role, ...(shared(known.element, observation.element) as object) } as Observation['element'];
    // In a loop over rows, each pass's element is among the others of the next.
    const isSame = JSON.stringify(element) === JSON.stringify(known.element);
    this.#fresh.set({
      ...known,
      element,
      others: isSame ? known.others : [],
      handling: sharedHandling(known.handling, observation.handling),
    });
  }

  #dropSecretNames(handling: Handling): void {
    const hasSecret = (name = ''): boolean => this.secrets.mask(name) !== name;
    if (hasSecret(handling.role?.name)) delete handling.role;
    if (hasSecret(handling.inRow?.text)) delete handling.inRow;
    if (hasSecret(handling.label)) delete handling.label;
    if (hasSecret(handling.testId)) delete handling.testId;
  }

  async save(): Promise<void> {
    const fresh = this.#fresh;
    // A password may have shown on a page before the row that typed it.
    for (const row of fresh.all)
      for (const description of [row.element, ...row.others])
        this.secrets.maskAll(description, /^(tag|role|type|path)$/);
    for (const { handling } of fresh.all) if (handling) this.#dropSecretNames(handling);
    // Another shard may have added its rows since this run began.
    await whileLocked(fresh.file, () => {
      for (const row of this.#rowsOnDisk()) {
        const isStillThere = this.#cells.get(row.file)?.includes(row.locator) ?? true;
        if (isStillThere && !fresh.get(row)) fresh.set(row);
      }
      writeAtomically(fresh.file, fresh.serialize());
    });
  }
}
