import type { FileChange } from '../../documents/document.js';
import { Editor } from '../../documents/editor.js';
import { rulesOf } from '../../language/dialects/index.js';
import { InputError } from '../../language/errors.js';
import type { TestCase } from '../../language/model.js';
import type { Answering, Notice, Pointing, Reading, Running, State, Workspace } from '../workspace-api.js';
import { Cases } from './cases.js';
import { editingIn } from './editing.js';
import { Files } from './files.js';
import type { LivePage } from './live-page.js';
import { offersFor } from './offers.js';
import type { Parts, WorkspaceSetting } from './parts.js';
import { Results, without } from './results.js';
import { Review } from './review.js';
import { Runner } from './runner.js';
import { commandsIn, findingsOf, sheetOf } from './sheets.js';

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
    const parts: Parts = {
      ...{ setting, archive, editor, cases: new Cases(archive, editor), passwords: {} },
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
    this.calls = { ...this.#reading, ...editing, ...this.#running, ...this.#pointing, ...this.#answering };
  }

  load(): Promise<void> {
    return this.#files.load();
  }

  /** Looks for changes on disk. A run goes on with the files that it began with. */
  async catchUp(): Promise<void> {
    const reloaded = this.#runner.isIdle ? await this.#files.catchUp() : undefined;
    if (reloaded?.length)
      this.#notice = { text: `Changed on disk, and read again: ${reloaded.join(', ')}`, fades: true };
    if (reloaded) this.onChange();
  }

  get unsaved(): FileChange[] {
    return this.#parts.editor.unsaved.map(({ change }) => change);
  }

  get state(): State {
    const { setting, archive, editor, cases, settings } = this.#parts;
    const runner = this.#runner;
    const isEdited = ({ file }: TestCase): boolean => editor.documentOf(file)?.isSaved === false;
    const hasBaseUrl = settings.baseUrl !== '' || setting.options.serve !== undefined;
    return {
      problem: this.#files.problem,
      paths: setting.paths,
      groups: cases.groups,
      verdicts: this.#results.verdicts,
      settings,
      abilities: {
        canShowBrowser: setting.canShowBrowser,
        servesFolder: setting.options.serve !== undefined,
        lacksBaseUrl: !hasBaseUrl && cases.lackBaseUrl,
      },
      activity: runner.activity,
      question: runner.repairing?.question?.view,
      outcome: runner.outcome,
      faults: [...runner.memory.faults.values()],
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

  get #answering(): Answering {
    const runner = this.#runner;
    return {
      pointAt: (id, locator) => runner.questionWith(id).pointAt(locator),
      answer: (id, answer) => runner.questionWith(id).answer(answer),
      forgetFault: (id) => void runner.memory.faults.delete(id),
    };
  }
}
