import { idOf } from '../../language/ids.js';
import type { Findings, StoredPrecedent } from '../../repair/findings.js';
import type { Inquiry, Reply, Scene } from '../../repair/replies.js';
import { type Repaired, repairSuites } from '../../repair/run.js';
import type { CaseRun } from './case-run.js';
import type { Faults } from './faults.js';
import type { Parts } from './parts.js';
import { OpenQuestion } from './questions.js';
import type { Review } from './review.js';

const LOST = 'The browser closed at a question, so that was left open';

/** What one repair leaves for the next. */
export interface RepairMemory {
  precedents: StoredPrecedent[];
  faults: Faults;
}

/** A repair, whose questions wait for a person's answers. */
export class Repairing {
  question?: OpenQuestion;

  constructor(
    private readonly parts: Parts,
    private readonly run: CaseRun,
    private readonly memory: RepairMemory,
    private readonly review: Review,
  ) {}

  async perform(): Promise<Repaired & { found: Findings }> {
    const { parts, run, memory } = this;
    const request = {
      sheet: { answers: [], precedents: memory.precedents },
      observed: parts.setting.observed,
      kept: parts.cases.rows.filter((row) => memory.faults.has(idOf(row))),
      harden: false,
      takesPictures: false,
      ask: (inquiry: Inquiry<Scene>) => this.#ask(inquiry),
    };
    const repaired = await run.perform((options, followers) =>
      repairSuites(run.suites, parts.archive, parts.editor, options, request, followers),
    );
    const found = repaired.findings();
    memory.precedents = found.precedents;
    return { ...repaired, found };
  }

  async #ask(inquiry: Inquiry<Scene>): Promise<Reply | undefined> {
    const { parts, run, memory } = this;
    if (memory.faults.has(idOf(inquiry.row))) return { isRight: true };
    // The case's own signal also tells of a lost browser.
    const signal = inquiry.page?.parts.clock.signal ?? run.stopping.signal;
    if (signal.aborted) return undefined;
    const question = new OpenQuestion(parts, inquiry, run.caseId, memory.faults, this.review);
    await question.page?.inTurn(async () => {});
    const skip = (): void => {
      if (!run.stopping.signal.aborted) parts.notify({ text: LOST, isProblem: true });
      // An answer may have come at the same moment.
      question.answer('skip').catch(() => {});
    };
    if (signal.aborted) skip();
    signal.addEventListener('abort', skip);
    this.question = question;
    parts.announce('log', 'trace');
    const reply = await question.reply;
    signal.removeEventListener('abort', skip);
    this.question = undefined;
    parts.announce();
    return reply;
  }
}
