import type { FileChange } from '../../documents/document.js';
import { Editor } from '../../documents/editor.js';
import { rulesOf } from '../../language/dialects/index.js';
import { InputError } from '../../language/errors.js';
import { idOf } from '../../language/ids.js';
import type { Cells, Row, TestCase } from '../../language/model.js';
import type { CaseParts } from '../../run/case/parts.js';
import { Secrets } from '../../run/evidence/secrets.js';
import type { Answering, Looking, Notice, Pointing, Reading, Running, State, Workspace } from '../workspace-api.js';
import { Cases } from './cases.js';
import { editingIn } from './editing.js';
import { Files } from './files.js';
import type { LivePage } from './live-page.js';
import { Masking } from './masking.js';
import { offersFor } from './offers.js';
import { PageReader } from './page-reader.js';
import type { Parts, WorkspaceSetting } from './parts.js';
import { BY_HAND, Results, without } from './results.js';
import { Review } from './review.js';
import { Runner } from './runner.js';
import { commandsIn, existingRow, findingsOf, rowWith, sheetOf } from './sheets.js';
import { withoutStandIns } from './stand-ins.js';

const DESPITE_FAULT =
  'You have said that the application is wrong here, and yet it passes. Take that back if it is mended';

/** A workspace as its host sees it. The host passes on the calls of its clients, and sends them the state. */
export class OpenWorkspace {
  readonly calls: Workspace;
  /** Called whenever the state may have changed. */
  onChange = (): void => {};
  readonly #parts: Parts;
  readonly #files: Files;
  readonly #results: Results;
  readonly #review: Review;
  readonly #runner: Runner;
  readonly #revisions = { log: 0, trace: 0, page: 0 };
  #notice?: Notice;

  constructor(setting: WorkspaceSetting) {
    const { archive, options, pausesAtFailures } = setting;
    const { baseUrl = '', isolate = false, shortenWaits = false, headed = false } = options;
    const editor = new Editor(archive);
    const [cases, secrets] = [new Cases(archive, editor), new Secrets()];
    const masking = new Masking(secrets, {
      revision: () => archive.revision,
      rows: () => cases.rows,
      cases: () => cases.all.map(({ test }) => test),
      variables: () => [
        ...Object.entries(options.variables ?? {}),
        ...(this.#runner.page?.caseParts.suite.variables ?? []),
      ],
    });
    const parts: Parts = {
      ...{ setting, archive, editor, cases, secrets, masking, pageReader: new PageReader(), passwords: {} },
      settings: { baseUrl, isolate, shortenWaits, headed, pausesAtFailures },
      announce: (...stale) => {
        for (const name of stale) this.#revisions[name]++;
        this.onChange();
      },
      notify: (notice) => {
        this.#notice = notice;
        this.onChange();
      },
    };
    this.#parts = parts;
    this.#files = new Files(setting, editor, parts.cases);
    this.#results = new Results(parts);
    this.#review = new Review(parts);
    this.#runner = new Runner(parts, this.#results, this.#review);
    const editing = editingIn(parts, this.#files, this.#review, this.#runner);
    this.calls = {
      ...this.#reading,
      ...editing,
      ...this.#running,
      ...this.#pointing,
      ...this.#looking,
      ...this.#answering,
    };
  }

  load(): Promise<void> {
    return this.#files.load();
  }

  /** Looks for changes on disk. A run goes on with the files that it began with. */
  async catchUp(): Promise<void> {
    const reloaded = this.#runner.isIdle ? await this.#files.catchUp() : undefined;
    if (reloaded) this.#runner.memory.faults.followReload(this.#parts.cases);
    if (reloaded?.length)
      this.#notice = { text: `Changed on disk, and read again: ${reloaded.join(', ')}`, fades: true };
    if (reloaded) this.onChange();
  }

  get unsaved(): FileChange[] {
    return this.#parts.editor.unsaved.map(({ change }) => change);
  }

  /** For a host whose client must see no password. */
  get masking(): Masking {
    return this.#parts.masking;
  }

  /** These two parts of the state are quick to tell. The whole of it hashes each case that has run. */
  get listing(): Pick<State, 'groups' | 'problem'> {
    return { groups: this.#parts.cases.groups, problem: this.#files.problem };
  }

  get activity(): State['activity'] {
    return this.#runner.activity;
  }

  get #verdicts(): State['verdicts'] {
    const { verdicts } = this.#results;
    for (const { caseId } of this.#runner.memory.faults.all)
      if (verdicts[caseId]?.status === 'passed') verdicts[caseId].caveat ??= DESPITE_FAULT;
    return verdicts;
  }

  get state(): State {
    const { setting, archive, editor, cases, settings } = this.#parts;
    const runner = this.#runner;
    const isEdited = ({ file }: TestCase): boolean => editor.documentOf(file)?.isSaved === false;
    const hasBaseUrl = settings.baseUrl !== '' || setting.options.serve !== undefined;
    return {
      ...this.listing,
      paths: setting.paths,
      verdicts: this.#verdicts,
      settings,
      abilities: {
        canShowBrowser: setting.canShowBrowser,
        servesFolder: setting.options.serve !== undefined,
        startsApplication: setting.startsApplication,
        lacksBaseUrl: !hasBaseUrl && cases.lackBaseUrl,
      },
      activity: runner.activity,
      question: runner.repairing?.question?.view,
      outcome: runner.outcome,
      faults: runner.memory.faults.all,
      marks: { breakpoints: [...runner.breakpoints], startPoint: runner.startPoint },
      edits: {
        count: this.#review.count,
        caseIds: cases.all.filter(({ test }) => isEdited(test)).map(({ id }) => id),
        canUndo: editor.canUndo,
        canRedo: editor.canRedo,
        conflicts: [...this.#files.conflicts.values()],
      },
      notice: this.#notice,
      revisions: { rows: archive.revision, ...this.#revisions },
    };
  }

  get #reading(): Reading {
    const [parts, results] = [this.#parts, this.#results];
    return {
      sheetOf: (caseId) => sheetOf(parts, caseId),
      findingsOf: (caseId) => findingsOf(parts, caseId),
      commands: () => commandsIn(parts.archive.catalogue),
      logOf: (caseId) => results.logOf(caseId),
      traceOf: (caseId, known) => without(results.traceOf(caseId), known),
      livePage: (known) => without(results.livePage, known),
      changes: () => this.#review.changes(),
      rowWith: (id) => rowWith(parts, id),
    };
  }

  get #running(): Running {
    const [{ settings, setting }, runner] = [this.#parts, this.#runner];
    return {
      configure({ baseUrl = settings.baseUrl, ...switches }) {
        const given = baseUrl.trim();
        const isWhole = given === '' || /^(https?|file):/i.test(given) || setting.options.serve !== undefined;
        const url = isWhole ? given : `http://${given}`;
        if (!isWhole && !URL.canParse(url))
          throw new InputError(`${given} is no address. One is http://localhost:3000`);
        Object.assign(settings, switches, { baseUrl: url });
      },
      run: (caseIds) => void runner.run(caseIds),
      repair: (caseIds) => runner.repair(caseIds),
      runTo: (spot) => runner.runTo(spot),
      runRow: (spot) => runner.runRow(spot),
      recordAt: (spot) => runner.recordAt(spot),
      pause: () => runner.debugging?.interrupt(),
      resume: async (how) => runner.debugging?.resume(how),
      stop: () => runner.stop(),
      toggleBreakpoint: (id) => void (runner.breakpoints.delete(id) || runner.breakpoints.add(id)),
      toggleStartPoint: (id) => runner.toggleStartPoint(id),
      dismissNotice: () => void (this.#notice = undefined),
    };
  }

  get #page(): LivePage {
    const { page } = this.#runner;
    if (!page) throw new InputError('No browser waits at a page. Run to a row first');
    return page;
  }

  get #pointing(): Pointing {
    const { editor, cases } = this.#parts;
    return {
      offersFor(caseId, element) {
        const { test } = cases.get(caseId);
        return offersFor(element, editor.documentAt({ atEndOf: test.rows }).formatWith(rulesOf(test)));
      },
      perform: (row, frames) => this.#page.perform(row, frames),
      find: (locator) => this.#page.find(locator),
      pick: () => this.#page.pick(),
      record: () => this.#page.record(),
      stopPointing: async () => this.#runner.page?.stopPointing(),
    };
  }

  get #looking(): Looking {
    const parts = this.#parts;
    const inPage = <Result>(read: (caseParts: CaseParts) => Promise<Result>): Promise<Result> => {
      const page = this.#page;
      return page.now(() => read(page.caseParts));
    };
    return {
      outline: () => inPage((caseParts) => parts.pageReader.outline(caseParts)),
      locate: (ref) => this.#page.locate(ref),
      matchesOf: (locator) => inPage((caseParts) => parts.pageReader.matchesOf(caseParts, locator)),
      screenshot: () => inPage((caseParts) => parts.pageReader.screenshot(caseParts)),
      tryRow: async (given) => {
        const page = this.#page;
        const [row] = await withoutStandIns(parts, page, [given]);
        this.#results.doubt(BY_HAND);
        return page.tryRow(row as Cells);
      },
    };
  }

  get #answering(): Answering {
    const [parts, runner] = [this.#parts, this.#runner];
    return {
      pointAt: (id, locator) => runner.questionWith(id).pointAt(locator),
      answer: (id, answer, reason) => runner.questionWith(id).answer(answer, reason),
      noteFault(id, reason) {
        const { caseId } = existingRow(parts, id);
        const row = parts.cases.get(caseId).test.rows.find((one) => idOf(one) === id) as Row;
        runner.memory.faults.note(row, { caseId, before: id }, { reason });
      },
      forgetFault: (id) => runner.memory.faults.forget(id),
    };
  }
}
