import { InputError } from '../../language/errors.js';
import { type RowId, idOf } from '../../language/ids.js';
import type { Cells, Row } from '../../language/model.js';
import { countDone } from '../../repair/rows.js';
import { notesOn } from '../../report/wording.js';
import type { CaseParts } from '../../run/case/parts.js';
import { type RunResult, isFault } from '../../run/results.js';
import { runSuites } from '../../run/run.js';
import type { Pause, RowView } from '../api.js';
import { DebugSession, type Steering } from '../debug-session.js';
import { tryAside } from '../recording/performing.js';
import type { Activity, Spot } from '../workspace-api.js';
import type { CaseRun } from './case-run.js';
import { LivePage } from './live-page.js';
import type { Parts } from './parts.js';
import { BY_HAND, type Results } from './results.js';
import { wordingOfError, wordingOfRow } from './wording.js';

const PARTIAL = 'It did not run all its rows in order. Run it again from its start';
const LOST = 'The browser has closed, so the run has ended. The next run starts a new one';

function rowAbove({ rows, present }: Pause): RowView | undefined {
  return present ? rows[rows.findIndex(({ id }) => id === present.id) - 1] : rows.at(-1);
}

/** A plain run, which a person can pause and step through. */
export class Debugging {
  page?: LivePage;
  readonly #steering: Steering;
  readonly #session: DebugSession;
  #pause?: Pause;
  /** What to do once the run has come to a spot. */
  #errand?: { spot: Spot; work(): Promise<void> | void };

  constructor(
    private readonly parts: Parts,
    private readonly results: Results,
    private readonly run: CaseRun,
    breakpoints: Set<RowId>,
    startAt?: RowId,
  ) {
    const client = { onPause: (pause: Pause) => this.#wait(pause), onStep() {} };
    const heedsBreakRows = !parts.setting.isForAgent;
    this.#steering = { startAt, heedsBreakRows, passesFailures: () => !parts.settings.pausesAtFailures };
    this.#session = new DebugSession(parts.editor, breakpoints, { onlyAtFailures: true }, client, this.#steering);
    this.#session.quitting.signal.addEventListener('abort', () => run.stopping.abort());
  }

  perform(): Promise<RunResult> {
    return this.run.perform((options, followers) =>
      runSuites(this.run.suites, options, {
        archive: this.parts.archive,
        secrets: followers.secrets,
        controllerFor: (caseParts) => this.#session.startCase(caseParts),
        listeners: [...(followers.listeners ?? []), this.#session],
        onCaseStart: (caseParts) => {
          followers.onCaseStart?.(caseParts);
          if (this.#steering.startAt !== undefined) this.results.doubt(PARTIAL);
        },
      }),
    );
  }

  async #wait(pause: Pause): Promise<void> {
    const { parts } = this;
    this.results.notePause();
    const page = new LivePage(parts, this.#session.parts as CaseParts, {
      place: () => pause.placeBefore(pause.present),
      previous: () => rowAbove(pause),
      take: (rows) => parts.editor.insert(pause.placeBefore(pause.present), rows),
    });
    await page.inTurn(async () => {});
    [this.#pause, this.page] = [pause, page];
    const onAbort = (): void => {
      if (this.#pause !== pause) return;
      if (!this.run.stopping.signal.aborted) parts.notify({ text: LOST, isProblem: true });
      void this.resume('quit');
    };
    if (pause.signal.aborted) onAbort();
    else pause.signal.addEventListener('abort', onAbort);
    parts.announce('log', 'trace');
    await this.#doErrand().catch((error: unknown) => parts.notify({ text: wordingOfError(error), isProblem: true }));
  }

  #isAt({ before }: Spot): boolean {
    return this.#pause !== undefined && this.#pause.present?.id === before;
  }

  async #doErrand(): Promise<void> {
    const errand = this.#errand;
    if (!errand || !this.#isAt(errand.spot)) return;
    [this.#errand, this.#steering.runTo] = [undefined, undefined];
    await errand.work();
    this.parts.announce();
  }

  get #paused(): Pause {
    if (!this.#pause) throw new InputError('The run is not paused');
    return this.#pause;
  }

  /** Has the run pause at a spot, and then does some work there. */
  async goTo(spot: Spot, work: () => Promise<void> | void = () => {}): Promise<void> {
    const ids = this.#pause?.rows.map(({ id }) => id) ?? [];
    const indexOf = (id?: RowId): number => (id === undefined ? ids.length : ids.indexOf(id));
    const isPast = this.#pause && indexOf(spot.before) >= 0 && indexOf(spot.before) < indexOf(this.#pause.present?.id);
    if (isPast) throw new InputError('The run is past that row. Stop it, or make the row the start point');
    this.#errand = { spot, work };
    if (this.#isAt(spot)) return this.#doErrand();
    this.#steering.runTo = spot.before ?? 'end';
    if (this.#pause) await this.resume('continue');
  }

  get isPaused(): boolean {
    return this.#pause !== undefined;
  }

  interrupt(): void {
    this.#session.interrupt();
  }

  async resume(how: 'step' | 'continue' | 'quit'): Promise<void> {
    const [pause, page] = [this.#paused, this.page];
    if (pause.problem && how !== 'quit') pause.resume(how);
    [this.#pause, this.page] = [undefined, undefined];
    await page?.close();
    pause.resume(how);
    this.parts.announce();
  }

  moveTo(id: RowId): void {
    this.#paused.moveTo(id);
    this.results.doubt(PARTIAL);
  }

  get presentRow(): RowId | undefined {
    return this.#pause?.present?.id;
  }

  /** For rows that have taken the present one's place. The run goes on with the first that has not happened yet. */
  goOnWith(rows: { id: RowId; cells: Cells }[], old: Cells): void {
    const pause = this.#paused;
    const done = countDone(
      rows.map(({ cells }) => cells),
      this.page?.tried ?? [],
      old,
    );
    const ids = pause.rows.map(({ id }) => id);
    const [first] = rows;
    if (first) pause.moveTo(ids[ids.indexOf(first.id) + done] ?? 'end');
  }

  noteMove(id: RowId): void {
    if (this.#pause) this.#session.pause?.noteMove(id);
  }

  /** A row other than the next runs in the page as it is, and the run stays where it stands. */
  async runRow(row: Row): Promise<void> {
    const { page, parts } = this;
    if (!page || this.#paused.present?.id === idOf(row)) return this.resume('step');
    this.results.doubt(BY_HAND);
    const { result } = await page.now(() => tryAside(page.caseParts, row));
    const text = [`${wordingOfRow(row)}: ${result.status}`, ...notesOn(result)].join('. ');
    parts.notify({ text: page.caseParts.secrets.mask(text), isProblem: isFault(result) });
    parts.announce('log');
  }

  get view(): Partial<Activity> {
    const { caseId } = this.run;
    const pause = this.#pause;
    if (!pause || caseId === undefined) return {};
    const id = pause.present?.id;
    const at = (id === undefined ? undefined : this.parts.cases.spotOf(id, caseId)) ?? { caseId };
    return { phase: 'paused', at, hasFailed: pause.failure !== undefined };
  }
}
