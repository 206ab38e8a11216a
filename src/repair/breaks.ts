import { cellsOf } from '../language/catalogue/cells.js';
import { isFromExtension, traitsOf } from '../language/catalogue/index.js';
import { literalPattern } from '../language/patterns.js';
import { MAX_OPTIONS } from '../language/descriptions.js';
import { expectsOfLocator, sitesIn } from '../language/sites.js';
import { isComputed } from '../language/variables.js';
import { tellsOfTrouble } from '../run/causes/complaints.js';
import { whereElse } from '../run/evidence/hints.js';
import { AGAIN, GO_ON, type Order } from '../run/flow/controller.js';
import { type RowResult, isFault } from '../run/results.js';
import type { Edit, Question } from './findings.js';
import { wordingOfDoubts } from './ranking/candidates.js';
import { rankOptions } from './ranking/options.js';
import { compare, likeness, wordsOf } from './ranking/words.js';
import { type Proposal, type Subject, hasOption } from './searcher.js';
import type { Failure, RepairContext } from './context.js';

const MAX_OFFERED_OPTIONS = 4;
/** A candidate with this score shows that the page has changed, and not only that it lacks something. */
const PROMISING = 0.6;
const WORTH_A_LOOK = 0.4;

/** A title, an address or a text that is not as it should be, and not nearly so. One element's value says less. */
function showsWrongPage(result: RowResult): boolean {
  const { needsPage, looksFor } = traitsOf(result.command);
  const { expected = '', actual = '', closest } = result;
  const isNear =
    looksFor === 'text'
      ? closest !== undefined
      : likeness(compare(wordsOf(expected, 'caption'), wordsOf(actual, 'caption'))) >= 0.75;
  return isFault(result) && needsPage === true && !isNear;
}

/** Deals with a row whose element or option is gone. Each method gives `again` if the row has been mended. */
export class Breaks {
  constructor(private readonly context: RepairContext) {}

  /** What makes any repair here a matter for a person. */
  #reservation({ row, command, result }: Failure): string | undefined {
    const { session, parts } = this.context;
    const { hasPassed, isGivenUp } = session.historyOf(row);
    const { rows } = parts.journal;
    const opening = rows.findLastIndex(({ command }) => traitsOf(command).navigation === 'opens-page');
    const earlier = rows.slice(Math.max(opening, 0)).find((one) => one !== result && showsWrongPage(one));
    if (hasPassed) return 'It did work in an earlier pass, and one edit must suit them all';
    if (sitesIn(command, row).length === 0) return "It is an extension's command, which may do or expect anything";
    if (isGivenUp) return 'An earlier repair of it was taken back';
    const complaint = result.complaints?.find(tellsOfTrouble);
    if (complaint !== undefined) return `The page says "${complaint}", so it may not be the right one`;
    return earlier && `Line ${earlier.line} failed before it, so the page may not be the right one`;
  }

  async #settle(failure: Failure, question: Question, [best]: Omit<Proposal, 'index'>[]): Promise<Order> {
    const { session, trial, searcher } = this.context;
    const reservation = this.#reservation(failure);
    if (best?.doubts.length === 0 && reservation === undefined && question.kind !== 'expectation') {
      const edit = session.edit(question, { to: best.to, reason: best.reason, by: 'repair', picture: best.picture });
      if (edit) trial.add(edit, failure.row, failure.command);
      if (edit) return AGAIN;
    }
    // Where the application has complained, or an earlier case has not done its work, the element is not what is wrong.
    const isPromising = best !== undefined && best.score >= PROMISING;
    const hasComplaint = failure.result.complaints?.some(tellsOfTrouble) === true;
    if (hasComplaint && !isPromising) return GO_ON;
    question.isSymptom = hasComplaint || (best?.score ?? 0) < WORTH_A_LOOK;
    if (reservation !== undefined) question.problem += `. ${reservation}`;
    if (!best) question.picture = await searcher.picture();
    const edit = await session.ask(question, question.isSymptom && this.#isConsequence);
    return edit && edit.to !== edit.from ? AGAIN : GO_ON;
  }

  #subjectOf({ position, row, command, result }: Failure): Subject | undefined {
    const cells = { ...row, ...result.resolved };
    // Nothing declares which cell of an extension's own command is a locator.
    const whole = (['target', 'value'] as const).map((cell) => ({ cell, locator: cells[cell], before: '', after: '' }));
    const asRun = [...sitesIn(command, cells), ...(isFromExtension(command.declaration) ? whole : [])].find(
      ({ locator }) => locator === result.missing,
    );
    const spot = asRun && this.context.session.drafts.spotOf(row, asRun.cell);
    if (!spot) return undefined;
    const site = sitesIn(command, row).find(({ cell }) => cell === asRun.cell) ?? {
      ...asRun,
      locator: row[asRun.cell],
    };
    return { position, row, command, spot, site: { ...site, filled: asRun.locator } };
  }

  /** An answer that finds nothing is taken back, unless something else may be why. */
  #reconsider(answer: Edit, failure: Failure): Order {
    const { session } = this.context;
    const mayBeRight = this.#reservation(failure) !== undefined || this.#isConsequence;
    if (mayBeRight || answer.to === answer.from) return GO_ON;
    session.drafts.withdraw(answer);
    session.refuse(answer, `The answer ${answer.to} finds nothing, so it was not applied`);
    return AGAIN;
  }

  /** Whether the row passed on a page that asked for a password, so that such a page is no surprise. */
  wasObservedSigningIn(failure: Failure): boolean {
    const subject = this.#subjectOf(failure);
    return subject !== undefined && this.context.searcher.observationOf(subject)?.hasPassword === true;
  }

  /** Whether the running case has failed for what an earlier one left undone. */
  get #isConsequence(): boolean {
    const { suite, journal, secrets } = this.context.parts;
    return suite.history.consequenceIn(journal.rows, secrets) !== undefined;
  }

  async mendLocator(failure: Failure, missing: string): Promise<Order> {
    const { session, parts, inspector, searcher } = this.context;
    const subject = this.#subjectOf(failure);
    if (!subject) {
      session.remark(
        failure.row,
        `${missing} finds nothing, and is not in a cell that can be edited: a script or an extension has it`,
      );
      return GO_ON;
    }
    const { spot, site, command, row } = subject;
    const answered = session.drafts.editAt(spot);
    if (answered?.by === 'answer') return this.#reconsider(answered, failure);
    const [elsewhere] = await whereElse(parts.browser, missing);
    if (elsewhere !== undefined) {
      session.remark(row, parts.secrets.mask(`${missing} has not changed. ${elsewhere}`));
      return GO_ON;
    }
    const findsOne = async (cell: string): Promise<boolean> => {
      const tried = inspector.sitesIn({ ...row, [site.cell]: cell }, command).find((one) => one.cell === site.cell);
      return tried !== undefined && (await inspector.count(tried.filled)) > 0;
    };
    if (await session.reuseAnswer(spot, findsOne)) return AGAIN;

    const view = await inspector.look('all');
    const ranked = await searcher.proposalsOf(subject, await searcher.rank(subject, view));
    const proposals = await searcher.withFallback(subject, view, ranked);
    const isExpectation = expectsOfLocator(command, site);
    const problem = [
      `${missing} finds nothing`,
      ...(view.leftOut === 'controls' ? ['The page is too large to be read whole'] : []),
      ...(inspector.hasMissedSomething ? ['The page was too slow to be read whole'] : []),
      ...session.refusalsAt(spot),
      ...(isExpectation ? ['The row expects it to be there, so the application may be at fault'] : []),
      ...(proposals.length === 0 && isComputed(site.locator)
        ? ['No locator was found that keeps its variable or script']
        : []),
    ];
    const question = session.questionAbout(
      spot,
      isExpectation ? 'expectation' : 'locator',
      parts.secrets.mask(problem.join('. ')),
      proposals,
    );
    return this.#settle(failure, question, proposals);
  }

  async mendOption(failure: Failure): Promise<Order> {
    const { session, inspector } = this.context;
    const { row, command, result } = failure;
    const cells = { ...row, ...result.resolved };
    const namesOption = cellsOf(command, cells)[1]?.parameter.name === 'option';
    const spot =
      namesOption && (await inspector.count(cells.target)) > 0 ? session.drafts.spotOf(row, 'value') : undefined;
    const { descriptions, held = -1 } = await inspector.look('kin');
    const list = descriptions[held];
    if (!spot || !list) return GO_ON;
    if (await session.reuseAnswer(spot, (answer) => hasOption(list, answer))) return AGAIN;

    const picture = await this.context.searcher.picture(held);
    const spelt = (label: string): string =>
      session.drafts.hasPatterns(spot) ? `label=${literalPattern(label)}` : `label=mostly-equals:${label}`;
    const ranked = isComputed(row.value)
      ? []
      : rankOptions(cells.value, list.options ?? []).slice(0, MAX_OFFERED_OPTIONS);
    if (list.options?.length === MAX_OPTIONS)
      for (const { doubts } of ranked) doubts.unshift('the list is too long to be read whole');
    const proposals = ranked.map(({ label, score, reason, doubts }) => ({
      to: spelt(label),
      reason: `The option "${label}": ${reason}${wordingOfDoubts(doubts)}`,
      score,
      doubts,
      picture,
    }));
    const kind = command.declaration.kind === 'action' ? 'option' : 'expectation';
    const question = session.questionAbout(
      spot,
      kind,
      `The list has no option ${session.drafts.hasPatterns(spot) ? cells.value : session.drafts.textAt(spot)}`,
      proposals,
    );
    return this.#settle(failure, question, proposals);
  }
}
