// A row whose element is gone, or cannot be used as it is.
import { isFromExtension } from '../../language/catalogue/index.js';
import { type ElementDescription, captionOf } from '../../language/descriptions.js';
import type { Cells } from '../../language/model.js';
import { expectsOfLocator, sitesIn } from '../../language/sites.js';
import { isComputed } from '../../language/variables.js';
import type { View } from '../../page/messages.js';
import type { Failure, RepairContext } from '../context.js';
import { MESSAGE_ROLES, PROMISING, destroys, echoOf, isAroundContent } from '../ranking/by-purpose.js';
import { WORTH_A_LOOK } from '../ranking/candidates.js';
import { describeLocator } from '../ranking/clues.js';
import { wordsOfClue } from '../ranking/matching.js';
import { isCheck, siteIn } from '../rows.js';
import type { ElementProposal, Subject } from '../searcher.js';
import { pressing, proposePassingBox } from './boxes.js';
import { type Break, type Choice, type Proposal, elementKey } from './break.js';
import { proposeDropping, proposeFrames, proposePlaces } from './places.js';
import { complaintAt, reservationAbout } from './reservations.js';

const MAX_OPENERS = 2;
const MAX_PROPOSALS = 6;
/** An element with less than this is only of the right sort. */
const UNLIKE = 0.25;

/** Where the other ways to mend a row stand among its elements, which score from 0 to about 1. */
const SCORES = { elsewhere: 2, pastBox: 0.55, dropping: 0.39, opener: 0.22, openerByName: 0.4 };

type Scored = Proposal & { score: number };

/** The elements keep their own order. Each other proposal goes before the first of them that has less. */
function merged(elements: Scored[], others: Scored[]): Scored[] {
  const all = [...elements];
  for (const other of others) {
    const at = all.findIndex(({ score }) => score < other.score);
    all.splice(at < 0 ? all.length : at, 0, other);
  }
  return all;
}

/** The locator that has found nothing, where it stands in a cell of the row. */
export function subjectOf({ position, row, command, result }: Failure): Subject | undefined {
  const cells = { ...row, ...result.resolved };
  // Nothing declares which cell of an extension's own command is a locator.
  const whole = (['target', 'value'] as const).map((cell) => ({ cell, locator: cells[cell], before: '', after: '' }));
  const asRun = [...sitesIn(command, cells), ...(isFromExtension(command.declaration) ? whole : [])].find(
    ({ locator }) => locator === result.missing,
  );
  if (!asRun) return undefined;
  const site = sitesIn(command, row).find(({ cell }) => cell === asRun.cell) ?? { ...asRun, locator: row[asRun.cell] };
  return { position, row, command, site: { ...site, filled: asRun.locator } };
}

function wordsOfLocator(locator: string): string[] {
  const { own, above } = describeLocator(locator);
  return [own, ...above].flatMap(({ clues }) => clues.flatMap(wordsOfClue));
}

/** A closed menu, tab or section may not have its content yet. One that is named like the element comes first. */
async function proposeOpeners(context: RepairContext, { row, command, site }: Subject, view: View): Promise<Scored[]> {
  const readsElement =
    command.invocation.kind === 'value' && view.descriptions.some(({ role }) => MESSAGE_ROLES.test(role));
  const words = wordsOfLocator(site.filled);
  const closed = view.descriptions.filter((one) => one.isClosed && !one.isDisabled && !destroys(one));
  // Its caption counts, and not its classes, which it may share with the element itself.
  const shareOf = (one: ElementDescription): number =>
    echoOf(words, { ...one, attributes: {}, place: {}, neighbours: {} }) - (isAroundContent(one) ? 0.1 : 0);
  const likeliest = closed.map((one) => ({ one, share: shareOf(one) })).sort((a, b) => b.share - a.share);
  const proposals = [];
  // Where the page has a message, that is likelier what a check reads.
  const worthTrying = likeliest.filter(({ share }) => share > 0 || !readsElement);
  for (const { one, share } of worthTrying.slice(0, MAX_OPENERS)) {
    const press = await pressing(context, row, one.index, { loads: false });
    const reason = `It first opens ${captionOf(one)}, which is closed and may hold the element`;
    const picture = await context.searcher.picture(one.index);
    const score = SCORES.opener + share * SCORES.openerByName;
    if (press) proposals.push({ rows: [...press, context.session.drafts.cellsOf(row)], reason, picture, score });
  }
  return proposals;
}

class ElementBreak {
  readonly #own: Cells;
  readonly #isExpectation: boolean;

  constructor(
    private readonly context: RepairContext,
    private readonly failure: Failure,
    private readonly subject: Subject,
  ) {
    this.#own = context.session.drafts.cellsOf(subject.row);
    this.#isExpectation = expectsOfLocator(subject.command, subject.site);
  }

  async #proposals(view: View, elements: ElementProposal[], reservation?: string): Promise<Proposal[]> {
    const { context, failure, subject } = this;
    const { row, command, site } = subject;
    const byWords = elements[0]?.wordScore ?? 0;
    const places = await proposePlaces(context, failure, reservation === undefined && byWords < PROMISING);
    const mayBeSure = places.length === 0 && reservation === undefined && !this.#isExpectation;
    const ofElements = elements.map((one) => ({ ...one, isSure: mayBeSure && one.doubts.length === 0 }));
    if (places[0]?.isSure || ofElements[0]?.isSure) return [...places, ...ofElements];

    const isFrame = command.invocation.traits.worksOn === 'frame';
    const frames = isFrame ? await proposeFrames(context, failure) : [];
    const openers = isFrame ? [] : await proposeOpeners(context, subject, view);
    // A locator with no words does not show that its element is gone, where others of its sort are there.
    const mayBeGone =
      command.invocation.kind === 'action' && (wordsOfLocator(site.filled).length > 0 || elements.length === 0);
    const dropping = mayBeGone ? await proposeDropping(context, failure) : [];
    const box = failure.result.instead?.some(({ kind }) => kind === 'box') ? await proposePassingBox(context, row) : [];
    const all = merged(ofElements, [
      ...[...places, ...frames].map((one) => ({ ...one, score: SCORES.elsewhere })),
      ...box.map((one) => ({ ...one, score: SCORES.pastBox })),
      ...dropping.map((one) => ({ ...one, score: SCORES.dropping })),
      ...openers,
    ]);
    const isFirstOfItsKind = (one: Proposal, at: number): boolean =>
      all.findIndex((other) => JSON.stringify(other.rows) === JSON.stringify(one.rows)) === at;
    return all.filter(isFirstOfItsKind).slice(0, MAX_PROPOSALS);
  }

  #problem(view: View, elements: ElementProposal[], reservation?: string): string {
    const { session, inspector, parts } = this.context;
    const { row, site } = this.subject;
    const sentences = [
      `${site.filled} finds nothing`,
      view.leftOut === 'controls' && 'The page is too large to be read whole',
      inspector.hasMissedSomething && 'The page was too slow to be read whole',
      ...session.refusalsOf(row),
      this.#isExpectation && 'The row expects it to be there, so the application may be at fault',
      elements.length === 0 && isComputed(site.locator) && 'No locator was found that keeps its variable or script',
      (elements[0]?.score ?? 1) < UNLIKE && 'No element is much like it, so the cause may lie in an earlier step',
      reservation,
    ];
    return parts.secrets.mask(sentences.filter(Boolean).join('. '));
  }

  /** An answer from elsewhere must not win over an element here that has the locator's own words. */
  async #suits(rows: Cells[], elements: ElementProposal[]): Promise<boolean> {
    const { scout, inspector, parts } = this.context;
    const [first] = rows;
    if (!first) return (await proposeDropping(this.context, this.failure)).length > 0;
    const locator = siteIn(
      parts.filler.fillVariables({ ...this.subject.row, ...first }),
      this.subject.site.cell,
    )?.locator;
    if (locator === undefined || rows.length > 1) return scout.canStart(rows);
    const [index] = (await inspector.use('indexesOf', locator)) ?? [];
    const isOffered = elements.some((one) => one.index === index);
    return index !== undefined && (isOffered || (elements[0]?.wordScore ?? 0) < PROMISING);
  }

  /** They lead to the element if it is there now, and else they take the row's place. */
  async #withRecorded(recorded: Cells[]): Promise<Choice> {
    const { command, site } = this.subject;
    const hasDoneIt = recorded.at(-1)?.target === this.#own.target;
    const isThere = !hasDoneIt && (await this.context.inspector.count(site.filled)) > 0;
    // A check gives way only to another check.
    const stays = isThere || (command.invocation.kind !== 'action' && !recorded.some(isCheck));
    return { rows: stays ? [...recorded, this.#own] : recorded, done: recorded.length };
  }

  async describe(): Promise<Break> {
    const { context, failure, subject } = this;
    const { inspector, searcher } = context;
    const view = await inspector.look('all');
    const elements = await searcher.withFallback(
      subject,
      view,
      await searcher.proposalsOf(subject, await searcher.rank(subject, view)),
    );
    const reservation = reservationAbout(context, failure);
    const problem = this.#problem(view, elements, reservation);
    const proposals = await this.#proposals(view, elements, reservation);
    const byWords = elements[0]?.wordScore ?? 0;
    const hasComplaint = complaintAt(failure.result) !== undefined;
    const isElsewhere = proposals.some(({ rows }) => rows.length > 2);
    return {
      row: subject.row,
      key: elementKey(subject.site.locator),
      kind: this.#isExpectation ? 'expectation' : 'locator',
      cell: subject.site.cell,
      problem,
      proposals,
      picture: proposals.some(({ picture }) => picture) ? undefined : await searcher.picture(),
      isSymptom: !isElsewhere && (hasComplaint || byWords < WORTH_A_LOOK),
      isExplained: hasComplaint && !isElsewhere && byWords < PROMISING,
      suits: (rows) => this.#suits(rows, elements),
      pointAt: (index) => searcher.rowsFor(subject, index),
      withRecorded: (recorded) => this.#withRecorded(recorded),
    };
  }
}

export function elementBreak(context: RepairContext, failure: Failure, subject: Subject): Promise<Break> {
  return new ElementBreak(context, failure, subject).describe();
}

/** An action that needs to see its element has failed on one that is hidden. */
export async function hiddenBreak(
  context: RepairContext,
  { position, row, command, result }: Failure,
): Promise<Break | undefined> {
  const { inspector, searcher } = context;
  const [site] = inspector.sitesIn(row, command);
  if (
    !site ||
    command.invocation.kind !== 'action' ||
    result.status !== 'error' ||
    (await inspector.count(site.filled)) === 0
  )
    return undefined;
  const view = await inspector.look('all');
  const element = view.descriptions[view.held ?? -1];
  if (!element?.isHidden) return undefined;
  const subject = { position, row, command, site };
  const others = (await searcher.rank(subject, view)).filter(
    ({ description, score }) => !description.isHidden && score >= PROMISING,
  );
  const proposals = [
    ...(await proposeOpeners(context, subject, view)),
    ...(await searcher.proposalsOf(subject, others)),
  ];
  return {
    row,
    key: `hidden ${site.locator}`,
    kind: 'flow',
    cell: site.cell,
    problem: context.parts.secrets.mask(`${site.locator} finds ${captionOf(element)}, which is hidden`),
    proposals,
    pointAt: (index) => searcher.rowsFor(subject, index),
  };
}
