import { InputError } from '../../language/errors.js';
import { type RowId, idOf } from '../../language/ids.js';
import type { Row } from '../../language/model.js';
import type { Findings } from '../../repair/findings.js';
import type { RunResult } from '../../run/results.js';
import type { Activity, CaseId, Outcome, Spot } from '../workspace-api.js';
import { CaseRun } from './case-run.js';
import { Debugging } from './debugging.js';
import { Faults } from './faults.js';
import type { LivePage } from './live-page.js';
import { outcomeOf, troubleIn } from './outcomes.js';
import type { Parts } from './parts.js';
import type { OpenQuestion } from './questions.js';
import { type RepairMemory, Repairing } from './repairing.js';
import type { Results } from './results.js';
import type { Review } from './review.js';
import { wordingOfError, wordingOfRow } from './wording.js';

const UNPROVEN = 'It passed while it was being repaired. Run it to prove that';

/** Starts runs and repairs, one at a time, and steers the one that is under way. */
export class Runner {
  readonly breakpoints = new Set<RowId>();
  readonly memory: RepairMemory = { precedents: [], faults: new Faults() };
  startPoint?: RowId;
  outcome?: Outcome;
  debugging?: Debugging;
  repairing?: Repairing;
  #run?: CaseRun;
  #ended: Promise<void> = Promise.resolve();

  constructor(
    private readonly parts: Parts,
    private readonly results: Results,
    private readonly review: Review,
  ) {}

  get isIdle(): boolean {
    return this.#run === undefined;
  }

  #begin(caseIds: CaseId[]): CaseRun {
    if (this.#run) throw new InputError('A run is under way. Stop it first');
    this.#run = new CaseRun(this.parts, this.results, caseIds);
    this.parts.notify(undefined);
    return this.#run;
  }

  /** Whatever goes wrong, the workspace is ready for the next run. */
  #follow(work: Promise<void>): void {
    const { parts } = this;
    this.#ended = work
      .catch((error: unknown) => {
        this.outcome = undefined;
        parts.notify({ text: wordingOfError(error), isProblem: true });
      })
      .finally(() => {
        [this.#run, this.debugging, this.repairing] = [undefined, undefined, undefined];
        this.results.abandon();
        parts.announce('log', 'trace', 'page');
      });
  }

  run(caseIds: CaseId[]): Debugging {
    const { parts, startPoint } = this;
    const run = this.#begin(caseIds);
    const [only, other] = run.caseIds;
    const startsLater =
      other === undefined && parts.cases.get(only as CaseId).test.rows.some((row) => idOf(row) === startPoint);
    const debugging = new Debugging(parts, this.results, run, this.breakpoints, startsLater ? startPoint : undefined);
    this.debugging = debugging;
    this.#follow(debugging.perform().then((result) => this.#conclude(run, result)));
    return debugging;
  }

  repair(caseIds: CaseId[]): void {
    const { parts } = this;
    const run = this.#begin(caseIds);
    this.repairing = new Repairing(parts, run, this.memory, this.review);
    this.#follow(this.repairing.perform().then(({ result, found }) => this.#conclude(run, result, found)));
  }

  refuseDuringRepair(): void {
    if (this.repairing) throw new InputError('A repair is editing the rows. Let it end, or stop it');
  }

  /** An agent cannot see how far a run has come, so it edits only between runs and at a pause. */
  refuseWhileRowsRun(): void {
    this.refuseDuringRepair();
    if (!this.isIdle && !this.page) throw new InputError('A run is using the rows. Let it end, or stop it');
  }

  #conclude(run: CaseRun, result: RunResult, found?: Findings): void {
    const isUnproven = found !== undefined && (found.edits.length > 0 || this.parts.setting.isForAgent);
    run.finish(result, isUnproven ? UNPROVEN : undefined);
    this.outcome = outcomeOf(this.parts, run, result, found);
    const trouble = troubleIn(result);
    if (trouble) this.parts.notify(trouble);
  }

  /** The run that can get to a spot: the one that is paused, or a new one. */
  #runFor({ caseId }: Spot): Debugging {
    const { debugging, activity } = this;
    const isHere = activity?.caseId === caseId || activity?.at?.caseId === caseId;
    return debugging?.isPaused && isHere ? debugging : this.run([caseId]);
  }

  runTo(spot: Spot): Promise<void> {
    return this.#runFor(spot).goTo(spot);
  }

  runRow(spot: Required<Spot>): Promise<void> {
    const row = this.parts.cases.get(spot.caseId).test.rows.find((one) => idOf(one) === spot.before);
    const debugging = this.#runFor(spot);
    return debugging.isPaused ? debugging.runRow(row as Row) : debugging.goTo(spot, () => debugging.resume('step'));
  }

  recordAt(spot: Spot): Promise<void> {
    const debugging = this.#runFor(spot);
    return debugging.goTo(spot, () => debugging.page?.record());
  }

  toggleStartPoint(id: RowId): void {
    if (this.debugging?.isPaused) this.debugging.moveTo(id);
    else this.startPoint = this.startPoint === id ? undefined : id;
  }

  async stop(): Promise<void> {
    // What the browser has recorded so far is kept.
    if (this.page?.recording) await this.page.stopPointing();
    this.#run?.stopping.abort();
    this.parts.announce();
    await this.#ended;
  }

  get page(): LivePage | undefined {
    return this.debugging?.page ?? this.repairing?.question?.page;
  }

  questionWith(id: number): OpenQuestion {
    const question = this.repairing?.question;
    if (question?.id !== id) throw new InputError('That question has been answered already');
    return question;
  }

  get activity(): Activity | undefined {
    const { page, repairing } = this;
    const question = repairing?.question;
    const asking = question && { phase: 'asking' as const, at: question.spot };
    return (
      this.#run && {
        ...this.#run.view,
        ...this.debugging?.view,
        ...asking,
        isRepair: repairing !== undefined,
        recording: page?.recording,
        isPicking: page?.isPicking,
        recorded: [...(question?.recorded ?? []), ...(page?.pending ?? [])].map(wordingOfRow),
      }
    );
  }
}
