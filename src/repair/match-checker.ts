import type { Command } from '../language/catalogue/types.js';
import type { Row } from '../language/model.js';
import { isBrittle, isByText } from '../language/locator-parser/index.js';
import { isPositional } from '../language/paths.js';
import { type StoredDescription, type ElementDescription, captionOf } from '../language/descriptions.js';
import { expectsOfLocator } from '../language/sites.js';
import { shorten } from '../language/text.js';
import { isRecord } from '../language/values.js';
import type { View } from '../page/messages.js';
import { GO_ON, type Order, type Position } from '../run/flow/controller.js';
import { lastingOf } from '../run/observing/lasting.js';
import type { RowResult } from '../run/results.js';
import type { Edit, Question } from './findings.js';
import { TIE } from './ranking/candidates.js';
import type { Subject } from './searcher.js';
import type { RepairContext } from './context.js';

/** A look at the page with the element that a locator finds now. */
type Match = View & { element: ElementDescription };

function captionInRow(description: StoredDescription): string {
  const { row } = description.neighbours;
  return captionOf(description) + (row ? ` beside "${shorten(row, 40)}"` : '');
}

/** Whether it is one item of a list: others have its class, and its path but for a number. */
function isOneOfList(element: ElementDescription, descriptions: ElementDescription[]): boolean {
  const shapeOf = ({ place: { path = '' }, attributes }: ElementDescription): string =>
    `${path.replace(/\[\d+\]/g, '')} ${attributes.class}`;
  const isInRow = /\/(tr|li)\b/.test(element.place.path ?? '');
  return isInRow || descriptions.some((other) => other !== element && shapeOf(other) === shapeOf(element));
}

/** Whether an element still has all that was observed of it. Of a row that ran several times, that may be little. */
function holdsAll(is: unknown, was: unknown): boolean {
  if (!isRecord(was)) return JSON.stringify(is) === JSON.stringify(was);
  return isRecord(is) && Object.entries(was).every(([key, value]) => holdsAll(is[key], value));
}

/** Looks at a locator that does find something, before its row acts on that. */
export class MatchChecker {
  /** By file and line, what to ask should a later failure go back to a row that went by position. */
  readonly #suspects = new Map<string, Question>();

  constructor(private readonly context: RepairContext) {}

  async inspect(position: Position, row: Row, command: Command): Promise<Order> {
    const { session, inspector } = this.context;
    const { observed, harden } = session.options;
    for (const site of inspector.sitesIn(row, command)) {
      const isSuspect = isPositional(site.locator) && command.invocation.traits.activates === true;
      const mayMatter =
        observed !== undefined || isSuspect || (harden && isBrittle(site.locator)) || session.historyOf(row).isEdited;
      const spot = mayMatter && !expectsOfLocator(command, site) ? session.drafts.spotOf(row, site.cell) : undefined;
      if (!spot) continue;
      const subject = { position, row, command, site, spot };
      const edit = session.drafts.editAt(spot);
      const order = edit ? await this.#recheck(subject, edit) : await this.#inspectSite(subject, isSuspect);
      if (order !== GO_ON) return order;
    }
    return GO_ON;
  }

  async #describeMatch({ site }: Subject): Promise<Match | undefined> {
    const { inspector } = this.context;
    if ((await inspector.countPatiently(site.filled)) === 0) return undefined;
    const view = await inspector.look('all');
    const element = view.descriptions[view.held ?? -1];
    return element && { ...view, element };
  }

  async #inspectSite(subject: Subject, isSuspect: boolean): Promise<Order> {
    const { session, searcher, inspector } = this.context;
    const { site, row } = subject;
    const observation = site.locator === site.filled ? searcher.observationOf(subject) : undefined;
    const hadTwin =
      observation?.others.some(({ name }) => name !== undefined && name === observation.element.name) === true;
    const isLoose = isBrittle(site.locator) || (hadTwin && isByText(site.locator));
    const mayHaveMoved = observation !== undefined && (isLoose || (await inspector.count(site.filled)) > 1);
    const hardens = session.options.harden && isBrittle(site.locator) && !session.historyOf(row).isGivenUp;
    const match = mayHaveMoved || hardens || isSuspect ? await this.#describeMatch(subject) : undefined;
    if (!match) return GO_ON;
    const order = mayHaveMoved ? await this.#compareWithObservation(subject, match) : undefined;
    if (order !== undefined) return order;
    if (isSuspect && !observation) await this.#noteSuspect(subject, match);
    if (hardens) await this.#harden(subject, match);
    return GO_ON;
  }

  /** Gives nothing if the locator finds the element that it did. */
  async #compareWithObservation(subject: Subject, match: Match): Promise<Order | undefined> {
    const { session, searcher, parts, trial } = this.context;
    const { row, command, site, spot } = subject;
    const was = searcher.observationOf(subject)?.element;
    const is = lastingOf(parts.secrets, parts.suite.variables)(match.element);
    if (!was || holdsAll(is, was)) return undefined;
    const candidates = await searcher.rank(subject, match);
    const [best] = candidates;
    const isCheck = command.invocation.kind !== 'action';
    const isBest = best?.description === match.element;
    if (isBest && best.doubts.every((doubt) => doubt === TIE)) return undefined;
    // A check's text may change. That is a wrong match only if the observed element is surely elsewhere.
    if (isCheck && (isBest || best?.doubts.length !== 0)) return undefined;

    const proposals = await searcher.proposalsOf(subject, candidates);
    const [first] = proposals;
    const problem = parts.secrets.mask(
      `${site.locator} now finds ${captionInRow(is)}, and it found ${captionInRow(was)}`,
    );
    const isSure =
      first?.doubts.length === 0 && first.index !== match.element.index && !session.historyOf(row).hasPassed;
    if (isSure && !isCheck) {
      const edit = session.edit(spot, {
        to: first.to,
        reason: `${problem}. ${first.reason}`,
        by: 'repair',
        picture: first.picture,
      });
      if (edit) trial.add(edit, row, command);
      if (edit) return GO_ON;
    }
    const question = session.questionAbout(spot, isCheck ? 'expectation' : 'locator', problem, proposals);
    const isAnswered = (await session.ask(question)) !== undefined;
    return isAnswered || isCheck ? GO_ON : { type: 'stop', refusal: `${problem}, so the row was not run` };
  }

  /** Once the row has acted, its page may be gone. So the other elements that it could have meant are noted now. */
  async #noteSuspect(subject: Subject, match: Match): Promise<void> {
    const { session, searcher } = this.context;
    const others = (await searcher.rank(subject, match)).filter(({ description }) => description !== match.element);
    const problem = `${subject.site.locator} goes by position, and now finds ${captionOf(match.element)}`;
    const question = session.questionAbout(
      subject.spot,
      'locator',
      problem,
      await searcher.proposalsOf(subject, others),
    );
    this.#suspects.set(`${subject.row.file}:${subject.row.line}`, question);
  }

  /** The question about the row that a failure may go back to: that very row, or the one that its result names. */
  suspectOf(result: RowResult): Question | undefined {
    const { file, line } = result.actedOn ? result : (result.suspect ?? { file: '', line: 0 });
    const question = this.#suspects.get(`${file}:${line}`);
    this.#suspects.delete(`${file}:${line}`);
    const outcome = line === result.line ? 'The row then failed' : `Line ${result.line} then failed`;
    return question && { ...question, problem: `${question.problem}. ${outcome}` };
  }

  async #harden(subject: Subject, { element, descriptions }: Match): Promise<void> {
    const { session, searcher, trial } = this.context;
    const { row, command, site, spot } = subject;
    // A check of the first row of a list is a check of the list's order.
    const readsOrder =
      command.invocation.kind !== 'action' && isPositional(site.locator) && isOneOfList(element, descriptions);
    const to =
      readsOrder || session.historyOf(row).hasPassed ? undefined : await searcher.cellFor(subject, element.index);
    if (to === undefined || isBrittle(to.slice(site.before.length, to.length - site.after.length))) return;
    const reason = `It finds the same element, ${captionOf(element)}, with no ${isPositional(site.locator) ? 'position' : 'generated name'}`;
    const edit = session.edit(spot, {
      to,
      reason: this.context.parts.secrets.mask(reason),
      by: 'harden',
      picture: await searcher.picture(element.index),
    });
    if (edit) trial.add(edit, row, command);
  }

  /** In a later pass of a mended row, the old locator may find something. It must be what the new one finds. */
  async #recheck(subject: Subject, edit: Edit): Promise<Order> {
    const { row, command, site, spot } = subject;
    const { session, inspector, trial, searcher } = this.context;
    const original = session.drafts.originalRowAt(spot);
    const old = inspector.sitesIn(original, command).find(({ cell }) => cell === site.cell);
    const isLaterPass = session.historyOf(row).hasPassed === true && edit.by !== 'answer';
    const wasMisled = edit.by === 'repair' && searcher.observationOf(subject) !== undefined;
    if (!old || !isLaterPass || wasMisled) return GO_ON;
    await inspector.countPatiently(edit.by === 'harden' ? old.filled : site.filled);
    await inspector.look('all');
    const [[before], [now]] = [
      (await inspector.use('indexesOf', old.filled)) ?? [],
      (await inspector.use('indexesOf', site.filled)) ?? [],
    ];
    if (before !== undefined && before !== now) trial.withdraw(edit, row, 'It did not suit a later pass of the row');
    return GO_ON;
  }
}
