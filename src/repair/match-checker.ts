import { traitsOf } from '../language/catalogue/index.js';
import type { Command } from '../language/catalogue/types.js';
import type { Row } from '../language/model.js';
import { isBrittle, isByText } from '../language/locator-parser/index.js';
import { isPositional } from '../language/paths.js';
import { type StoredDescription, type ElementDescription, captionOf } from '../language/descriptions.js';
import { expectsOfLocator } from '../language/sites.js';
import { shorten } from '../language/text.js';
import type { View } from '../page/messages.js';
import { GO_ON, type Order, type Position } from '../run/flow/controller.js';
import { lastingOf } from '../run/observing/lasting.js';
import type { RowResult } from '../run/results.js';
import type { Break, Proposal } from './breaks/break.js';
import { beforeAction } from './breaks/refusal.js';
import type { Draft } from './drafts.js';
import { destroys } from './ranking/by-purpose.js';
import { NOT_ENOUGH, TIE } from './ranking/candidates.js';
import { holdsAll, isAnother } from './ranking/identity.js';
import { DESTROYING } from './ranking/vocabulary.js';
import { invocationOf, siteIn } from './rows.js';
import type { Settler } from './settler.js';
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

/** The break of a row that has acted. Its page is gone, so nothing can be tried or pointed at. */
function afterwards(broken: Break, { line }: RowResult): Break {
  const outcome = line === broken.row.line ? 'The row then failed' : `Line ${line} then failed`;
  const problem = `${broken.problem}. ${outcome}`;
  return { ...broken, problem, pointAt: undefined, withRecorded: undefined, suits: () => false, done: () => undefined };
}

/** Looks at a locator that does find something, before its row acts on that. */
export class MatchChecker {
  /** By file and line, what to ask should a later failure go back to a row that went by position. */
  readonly #suspects = new Map<string, Break>();
  /** The same, for the last row that pressed the first of several matches. */
  #ambiguous?: Break;

  constructor(
    private readonly context: RepairContext,
    private readonly settler: Settler,
  ) {}

  async inspect(position: Position & { row: Row }, command: Command): Promise<Order> {
    const { session, inspector } = this.context;
    const { row } = position;
    for (const site of session.kept.has(row) ? [] : inspector.sitesIn(row, command)) {
      if (expectsOfLocator(command, site)) continue;
      const subject = { position, row, command, site };
      const draft = session.drafts.draftOfCell(row, site.cell);
      const order = draft ? await this.#recheck(subject, draft) : await this.#inspectSite(subject);
      if (order) return order;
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

  async #inspectSite(subject: Subject): Promise<Order | undefined> {
    const { session, searcher, inspector } = this.context;
    const { site, row, command } = subject;
    const activates = command.invocation.traits.activates === true;
    const isSuspect = activates && isPositional(site.locator);
    let count: number | undefined;
    const findsSeveral = async (): Promise<boolean> => (count ??= await inspector.count(site.filled)) > 1;
    const hasSeveral = activates && !isSuspect && (await findsSeveral());
    const observation = site.locator === site.filled ? searcher.observationOf(subject) : undefined;
    const hadTwin =
      observation?.others.some(({ name }) => name !== undefined && name === observation.element.name) === true;
    const isLoose = isBrittle(site.locator) || (hadTwin && isByText(site.locator));
    const mayHaveMoved = observation !== undefined && (isLoose || (await findsSeveral()));
    const hardens = session.options.harden && isBrittle(site.locator) && !session.historyOf(row).isGivenUp;
    const match = mayHaveMoved || hardens || isSuspect || hasSeveral ? await this.#describeMatch(subject) : undefined;
    if (!match) return undefined;
    const moved = mayHaveMoved ? await this.#breakOfMoved(subject, match, observation.element) : undefined;
    if (moved) {
      const order = await this.settler.settle(moved, { ...subject.position, row });
      const mayRun = moved.kind === 'expectation' || session.kept.has(row);
      return order ?? (mayRun ? GO_ON : { type: 'stop', refusal: `${moved.problem}, so the row was not run` });
    }
    if (hasSeveral) await this.#noteOtherMatches(subject, match);
    const order = isSuspect && !observation ? await this.#noteSuspect(subject, match) : undefined;
    if (!order && hardens) await this.#harden(subject, match);
    return order;
  }

  #breakOf(subject: Subject, { element }: Match, problem: string, proposals: Proposal[]): Break {
    const { session, searcher, parts } = this.context;
    const { row, command, site } = subject;
    const own = session.drafts.cellsOf(row);
    return {
      row,
      key: parts.secrets.mask(`position ${site.locator} finds ${captionOf(element)}`),
      kind: command.invocation.kind === 'action' ? 'locator' : 'expectation',
      cell: site.cell,
      isOfPage: true,
      problem: parts.secrets.mask(problem),
      proposals,
      pointAt: (index) => searcher.rowsFor(subject, index),
      withRecorded: (recorded) => beforeAction(recorded, own),
    };
  }

  /** Gives nothing unless there is evidence that the locator finds another element than it did. */
  async #breakOfMoved(subject: Subject, match: Match, was: StoredDescription): Promise<Break | undefined> {
    const { session, searcher, parts } = this.context;
    const { row, command, site } = subject;
    const is = lastingOf(parts.secrets, parts.suite.variables)(match.element);
    if (holdsAll(is, was)) return undefined;
    const recognised = searcher.recognise(subject, match);
    const own = recognised.find(({ description }) => description === match.element);
    const [best] = recognised;
    if (own === best && own?.doubts.every((doubt) => doubt === TIE)) return undefined;
    const hasSameCaption =
      was.name !== undefined && was.name === is.name && !isBrittle(site.locator) && !isByText(site.locator);
    const isSurelyElsewhere = best !== own && best?.doubts.length === 0 && !hasSameCaption;
    // A check's text may change. That is a wrong match only if the observed element is surely elsewhere.
    const isCheck = command.invocation.kind !== 'action';
    if (!isSurelyElsewhere && (isCheck || !isAnother(was, is, site.locator, own))) return undefined;

    const others = (await searcher.rank(subject, match)).filter(({ description }) => description !== match.element);
    const problem = `${site.locator} now finds ${captionInRow(is)}, and it found ${captionInRow(was)}`;
    const mayBeSure = isSurelyElsewhere && !isCheck && !session.historyOf(row).hasPassed;
    const proposals = (await searcher.proposalsOf(subject, others)).map((one) => {
      const isSure = mayBeSure && one.doubts.length === 0;
      return { ...one, isSure, reason: isSure ? `${parts.secrets.mask(problem)}. ${one.reason}` : one.reason };
    });
    return this.#breakOf(subject, match, problem, proposals);
  }

  /**
   * Once the row has acted, its page may be gone. So the other elements that it could have meant are noted now. A person
   * who is at hand is asked before it presses something that deletes, unless the rows after it expect that.
   */
  async #noteSuspect(subject: Subject, match: Match): Promise<Order | undefined> {
    const { searcher, scout } = this.context;
    const { position, row, site } = subject;
    const others = (await searcher.rank(subject, match)).filter(({ description }) => description !== match.element);
    const problem = `${site.locator} goes by position, and now finds ${captionOf(match.element)}`;
    const broken = this.#breakOf(subject, match, problem, await searcher.proposalsOf(subject, others));
    const expectsLoss = (next: Row): boolean =>
      traitsOf(next.command).readsDialogs !== undefined ||
      invocationOf(next)?.negated === true ||
      DESTROYING.test(`${next.target} ${next.value}`);
    const isMeant = destroys(match.element) && scout.rowsAhead(position, row).some(expectsLoss);
    const warning = { ...broken, problem: `${broken.problem}. It has not run yet, and will if you skip this` };
    const effort = destroys(match.element) ? 'offer' : 'reuse';
    const order = isMeant ? undefined : await this.settler.settle(warning, { ...position, row }, effort);
    if (!order) this.#suspects.set(`${row.file}:${row.line}`, broken);
    return order;
  }

  /** A locator takes its first match, and that may be a new one. Links to the same address are as good as each other. */
  async #noteOtherMatches(subject: Subject, match: Match): Promise<void> {
    const { inspector, searcher } = this.context;
    const { site } = subject;
    const { href = '#' } = match.element.attributes;
    const [, ...indexes] = (await inspector.use('indexesOf', site.filled)) ?? [];
    const others = indexes
      .flatMap((index) => match.descriptions[index] ?? [])
      .filter(({ attributes }) => href === '#' || attributes.href !== href)
      .sort((one, other) => Number(other.isInBox === true) - Number(one.isInBox === true));
    const reasons = ['the locator finds it too'];
    const candidates = others.map((description) => ({ description, score: 1, reasons, doubts: [NOT_ENOUGH] }));
    const proposals = await searcher.proposalsOf(subject, candidates);
    const problem = `${site.locator} has ${indexes.length + 1} matches, and takes the first`;
    if (proposals.length > 0) this.#ambiguous = this.#breakOf(subject, match, problem, proposals);
  }

  /** The break of the last action, if its locator had other matches. */
  ambiguityBefore(result: RowResult): Break | undefined {
    const broken = this.#ambiguous;
    this.#ambiguous = undefined;
    return broken && broken.row === this.context.scout.lastAction ? afterwards(broken, result) : undefined;
  }

  /** The break of the row that a failure may go back to: that very row, or the one that its result names. */
  suspectOf(result: RowResult): Break | undefined {
    const { file, line } = result.actedOn ? result : (result.suspect ?? { file: '', line: 0 });
    const broken = this.#suspects.get(`${file}:${line}`);
    this.#suspects.delete(`${file}:${line}`);
    return broken && afterwards(broken, result);
  }

  async #harden(subject: Subject, { element, descriptions }: Match): Promise<void> {
    const { session, searcher, trial, parts } = this.context;
    const { row, command, site } = subject;
    // A check of the first row of a list is a check of the list's order.
    const readsOrder =
      command.invocation.kind !== 'action' && isPositional(site.locator) && isOneOfList(element, descriptions);
    const rows =
      readsOrder || session.historyOf(row).hasPassed ? undefined : await searcher.rowsFor(subject, element.index);
    const locator = rows?.[0] && siteIn(rows[0], site.cell)?.locator;
    if (!rows || locator === undefined || isBrittle(locator)) return;
    const reason = `It finds the same element, ${captionOf(element)}, with no ${isPositional(site.locator) ? 'position' : 'generated name'}`;
    const picture = await searcher.picture(element.index);
    const draft = session.edit(row, rows, { reason: parts.secrets.mask(reason), by: 'harden', picture });
    if (draft) trial.add(draft);
  }

  /** In a later pass of a mended row, the old locator may find something. It must be what the new one finds. */
  async #recheck({ row, command, site }: Subject, draft: Draft): Promise<undefined> {
    const { session, inspector, trial } = this.context;
    const isLaterPass = session.historyOf(row).hasPassed === true && draft.by !== 'answer' && draft.cell !== 'row';
    const wasMisled = draft.by === 'repair' && draft.key?.startsWith('position ') === true;
    const original = isLaterPass && !wasMisled ? session.drafts.originalOf(row) : undefined;
    const old = original && inspector.sitesIn(original, command).find(({ cell }) => cell === site.cell);
    if (!old) return;
    await inspector.countPatiently(draft.by === 'harden' ? old.filled : site.filled);
    await inspector.look('all');
    const [[before], [now]] = [
      (await inspector.use('indexesOf', old.filled)) ?? [],
      (await inspector.use('indexesOf', site.filled)) ?? [],
    ];
    if (before !== undefined && before !== now) trial.withdraw(draft, 'It did not suit a later pass of the row');
  }
}
