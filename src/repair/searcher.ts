import { cellsOf, loadsPage } from '../language/catalogue/cells.js';
import type { Command } from '../language/catalogue/types.js';
import { isByOwnText, isByText, speaksOfOthers } from '../language/locator-parser/index.js';
import { parseOptionLocator, xpathString } from '../language/locators.js';
import type { Cells, Row } from '../language/model.js';
import { matches } from '../language/patterns.js';
import { type Observation, type ElementDescription, captionOf } from '../language/descriptions.js';
import { expectsOfLocator } from '../language/sites.js';
import { capitalize } from '../language/text.js';
import { cellScript, referencedVariables } from '../language/variables.js';
import type { View } from '../page/messages.js';
import type { CaseParts } from '../run/case/parts.js';
import type { Position } from '../run/flow/controller.js';
import type { PageInspector, FilledSite } from '../run/observing/page-inspector.js';
import { lastingOf } from '../run/observing/lasting.js';
import { alternativesAt, siteWithAlternatives } from '../run/rows/fallback.js';
import type { Proposal } from './breaks/break.js';
import { CircumstanceFinder, namesElement } from './circumstances.js';
import { type Circumstances, rankByLocator } from './ranking/by-locator.js';
import { rankByObservation, withObservation } from './ranking/by-observation.js';
import { withPurposes } from './ranking/by-purpose.js';
import {
  type Candidate,
  DISABLED,
  NOT_ENOUGH,
  TOO_LARGE,
  TOO_SLOW,
  type Use,
  WORTH_A_LOOK,
  wordingOfDoubts,
} from './ranking/candidates.js';
import { withoutExcluded } from './ranking/exclusions.js';
import { describeLocator, locatorsAgainst } from './ranking/clues.js';
import { areSameRows, isAction, isCheck, siteIn } from './rows.js';
import type { RepairSession } from './session.js';
import { isPositive } from './twin-rows.js';

const MAX_SUGGESTIONS = 4;
const NEARBY_ROWS = 10;
/** A candidate with less than this share of the best score is only noise. */
const FAR_BEHIND = 0.66;
const PICTURE_MILLISECONDS = 3000;

/** A locator in a row that can be edited. */
export interface Subject {
  position: Position;
  row: Row;
  command: Command;
  site: FilledSite;
}

export interface ElementProposal extends Proposal {
  /** The element's index in the last look. */
  index: number;
  score: number;
  wordScore: number;
  doubts: string[];
}

export function hasOption({ options = [] }: ElementDescription, locator: string): boolean {
  const { strategy, query } = parseOptionLocator(locator);
  if (strategy === 'index') return Number(query) < options.length;
  return options.some((option) =>
    matches(query, strategy === 'value' || strategy === 'id' ? option[strategy] : option.label),
  );
}

/** Finds what a locator may have meant on the page at hand, and how to say so. It acts on nothing. */
export class Searcher {
  constructor(
    private readonly session: RepairSession,
    private readonly parts: CaseParts,
    private readonly inspector: PageInspector,
  ) {}

  observationOf({ row, command, site: { cell } }: Subject): Observation | undefined {
    const { drafts, options } = this.session;
    const { observed } = options;
    const original = observed && drafts.originalOf(row);
    const site = original && this.inspector.sitesIn(original, command).find((one) => one.cell === cell);
    const isOwn = site !== undefined && original?.[cell] === row[cell];
    return isOwn && original
      ? observed?.get(observed.identify(original, site, drafts.documentOf(row).baseline.rows))
      : undefined;
  }

  /** A check that an element is there is about the one that a later row works, if that has the same locator. */
  #worker(subject: Subject): Subject {
    const { position, row, command, site } = subject;
    const rows = position.rows();
    const ahead = expectsOfLocator(command, site) ? rows.slice(rows.indexOf(row) + 1).slice(0, NEARBY_ROWS) : [];
    const firstLoad = ahead.findIndex(loadsPage);
    const onPage = firstLoad < 0 ? ahead : ahead.slice(0, firstLoad + 1);
    const later = onPage.find((one) => isAction(one) && siteIn(one)?.locator === site.locator);
    const laterCommand = later && this.inspector.commandOf(later);
    return later && laterCommand ? { position, row: later, command: laterCommand, site } : subject;
  }

  #useBy({ row, command, site }: Subject): Use {
    const { name, kind, traits, andWait } = command.invocation;
    const filled = this.parts.filler.fillVariables(row);
    const option = cellsOf(command, filled).find(({ parameter }) => parameter.name === 'option');
    const checksText = name === 'Text' && isCheck(row) && isPositive(row) && /[\p{L}\p{N}]/u.test(filled.value);
    const isFirst = site.cell === 'target';
    return {
      sort: isFirst ? traits.worksOn : undefined,
      isReading: kind !== 'action',
      isPressing: isFirst && traits.input === 'mouse' && traits.activates === true,
      loads: andWait,
      hasOption: option && kind === 'action' ? (list) => hasOption(list, option.text) : undefined,
      expectedText: checksText ? filled.value : undefined,
    };
  }

  /** The best come first. None is sure unless all that could rival it has been seen. */
  async rank(subject: Subject, view: View): Promise<Candidate[]> {
    const { filled } = subject.site;
    const likely = await this.#rankByEvidence(subject, view);
    const { excluded, misplaced } = locatorsAgainst(filled);
    const candidates = withoutExcluded(
      likely,
      filled,
      await this.#indexesOf(excluded),
      await this.#indexesOf(misplaced),
    );
    for (const { description, doubts } of candidates) {
      const isControl = description.isPressable || this.#useBy(subject).sort !== undefined;
      const mayHaveUnseenTwin = view.leftOut === 'controls' || (view.leftOut === 'others' && !isControl);
      if (mayHaveUnseenTwin) doubts.unshift(TOO_LARGE);
      else if (this.inspector.hasMissedSomething) doubts.unshift(TOO_SLOW);
    }
    return candidates;
  }

  async #indexesOf(locators: string[]): Promise<Set<number>> {
    const indexes = new Set<number>();
    for (const locator of locators)
      for (const index of (await this.inspector.use('indexesOf', locator)) ?? []) indexes.add(index);
    return indexes;
  }

  /** By the row's observation alone. If its locator has a variable, the observed element was that of another value. */
  recognise(subject: Subject, { descriptions }: View): Candidate[] {
    const { secrets, suite } = this.parts;
    const observation = subject.site.locator === subject.site.filled ? this.observationOf(subject) : undefined;
    const lasting = lastingOf(secrets, suite.variables);
    return observation ? rankByObservation(observation, this.#useBy(subject), descriptions, lasting) : [];
  }

  /** By the row's observation if it has one, by its locator's words, and by what the rows round it do. */
  async #rankByEvidence(subject: Subject, view: View): Promise<Candidate[]> {
    const { descriptions } = view;
    const { locator, filled } = subject.site;
    const isObserved = locator === filled && this.observationOf(subject) !== undefined;
    const recognised = this.recognise(subject, view);
    if (recognised[0]?.doubts.length === 0) return recognised;
    const worker = this.#worker(subject);
    const [use, circumstances] = [this.#useBy(worker), await this.#circumstancesOf(worker, descriptions)];
    const named = rankByLocator(filled, use, descriptions, circumstances);
    const unobserved = withPurposes(named, filled, use, descriptions, circumstances);
    return isObserved ? withObservation(unobserved, recognised) : unobserved;
  }

  #circumstancesOf({ position, row, site }: Subject, descriptions: ElementDescription[]): Promise<Circumstances> {
    const filled = (rows: Row[]): Row[] => rows.map((one) => ({ ...one, ...this.parts.filler.fillVariables(one) }));
    const rows = position.rows();
    const index = rows.indexOf(row);
    const before = filled(rows.slice(Math.max(index - NEARBY_ROWS, 0), index).reverse());
    const after = filled(rows.slice(index + 1, index + NEARBY_ROWS));
    return new CircumstanceFinder(this.inspector, descriptions).about(site.filled, { row, before, after });
  }

  /** Puts the row's variables back where their values stand. Gives nothing if one has no place. */
  #withVariables(locator: string, written: string): string | undefined {
    if (cellScript(written) !== undefined) return undefined;
    let general = locator;
    for (const name of new Set(referencedVariables(written))) {
      const value = this.parts.suite.variables.substitute(`\${${name}}`, this.parts.rules.variables);
      const parts = value === '' ? [] : general.split(value);
      const [before = '', after = ''] = parts;
      const isWholeWord = !/[\p{L}\d]$/u.test(before) || !/^[\p{L}\d]/u.test(after);
      if (parts.length !== 2 || !isWholeWord || !/[=(]/.test(before)) return undefined;
      general = parts.join(`\${${name}}`);
    }
    return general;
  }

  /** A text such as "Hello bob" holds one run's value. */
  #quotesVariable(locator: string, { filled }: Pick<FilledSite, 'filled'>): boolean {
    const values = [...this.parts.suite.variables.values()].filter(
      (value) => typeof value === 'string' && value.length > 2,
    ) as string[];
    return (
      isByText(locator) &&
      values.some((value) => locator.includes(value) && !filled.toLowerCase().includes(value.toLowerCase()))
    );
  }

  /** For an element whose text holds that of the old locator, such as a greeting with the user's name. */
  async #byOldText({ site }: Subject, index: number, tag: string): Promise<string[]> {
    const text = describeLocator(site.filled).own.clues.find(({ source }) => source === 'text')?.text;
    const locator = `xpath=//${tag}[contains(., ${xpathString(text ?? '')})]`;
    const found = text ? await this.inspector.use('indexesOf', locator) : undefined;
    return found?.includes(index) ? [locator] : [];
  }

  /** The row, with a locator that finds just this element. */
  async rowsFor(subject: Subject, index: number, tag = '*'): Promise<Cells[] | undefined> {
    const { row, command, site } = subject;
    // A check of a text that found its element by that text could not fail.
    const mayUseOwnText =
      command.invocation.kind === 'action' || command.invocation.kind === 'boolean' || isByOwnText(site.filled);
    const mayMatchTwins = /^link/i.test(site.locator);
    const steady = (await this.inspector.use('steadyLocators', index, { mayUseOwnText, mayMatchTwins })) ?? [];
    // A check that went by a text must go on checking one.
    const checksText = expectsOfLocator(command, site) && isByOwnText(site.filled);
    const byOldText = checksText ? await this.#byOldText(subject, index, tag) : [];
    const ofLinks = steady.filter((locator) => /^link/.test(locator));
    const locators = checksText ? [...ofLinks, ...byOldText, ...steady.filter(isByText), ...steady] : steady;
    const harmless = locators.filter((locator) => this.#isHarmless(locator) && !this.#quotesVariable(locator, site));
    const [best] = harmless.flatMap((locator) => this.#withVariables(locator, site.locator) ?? []);
    const own = this.session.drafts.cellsOf(row);
    return best === undefined ? undefined : [{ ...own, [site.cell]: site.before + best + site.after }];
  }

  /** A password such as `password` is in the names of fields too, and gives nothing away there. */
  #isHarmless(locator: string): boolean {
    const { secrets } = this.parts;
    return (isByText(locator) ? secrets.mask(locator) : secrets.maskDistinctive(locator)) === locator;
  }

  /** For a new row, which has no old locator to be like. */
  async plainLocator(index: number, { target: filled }: Cells): Promise<string | undefined> {
    const freedom = { mayUseOwnText: true, mayMatchTwins: false };
    const locators = (await this.inspector.use('steadyLocators', index, freedom)) ?? [];
    return locators.find((locator) => this.#isHarmless(locator) && !this.#quotesVariable(locator, { filled }));
  }

  /** The page with an element outlined, if pictures are wanted. */
  async picture(index?: number): Promise<Buffer | undefined> {
    if (!this.session.options.takesPictures) return undefined;
    if (index !== undefined) await this.inspector.use('spotlight', index);
    const picture = await this.parts.browser.protocol.screenshot(PICTURE_MILLISECONDS).catch(() => undefined);
    await this.inspector.use('clear');
    return picture;
  }

  /**
   * Where a plain run falls back on another recorded locator, that one comes first. It is sure if it names its one
   * element. A position may find another by now, so that is a question, unless the element is sure by other signs.
   */
  async withFallback(
    { row, command, site }: Subject,
    { descriptions }: View,
    proposals: ElementProposal[],
  ): Promise<ElementProposal[]> {
    const mayFallBack = siteWithAlternatives(row, command, this.parts.rules)?.cell === site.cell;
    for (const locator of mayFallBack ? alternativesAt(row, site) : []) {
      const [index, ...otherMatches] = (await this.inspector.use('indexesOf', locator)) ?? [];
      if (index === undefined) continue;
      const description = descriptions[index];
      const isNamed = description !== undefined && otherMatches.length === 0 && namesElement(locator, description);
      const isSure = isNamed && !description.isHidden && !speaksOfOthers(site.filled);
      if (!isSure && proposals[0]?.index === index && proposals[0].doubts.length === 0) return proposals;
      const fallback = {
        rows: [{ ...this.session.drafts.cellsOf(row), [site.cell]: locator + site.after }],
        reason: this.parts.secrets.mask(
          `${capitalize(description ? captionOf(description) : 'it')}: the recorder also saved this locator, and a run falls back on it`,
        ),
        index,
        score: 1,
        wordScore: 1,
        doubts: isSure ? [] : [NOT_ENOUGH],
        picture: await this.picture(index),
      };
      return [fallback, ...proposals.filter(({ rows }) => !areSameRows(rows, fallback.rows))];
    }
    return proposals;
  }

  /** The first few candidates that can be written in the row. After a sure one there are no others. */
  async proposalsOf(subject: Subject, candidates: Candidate[]): Promise<ElementProposal[]> {
    const proposals: ElementProposal[] = [];
    const floor = FAR_BEHIND * (candidates[0]?.score ?? 0);
    // One that has the locator's words is shown, even where it has been put last.
    const worthShowing = candidates.filter(
      ({ score, wordScore = score, doubts }) =>
        score >= floor || wordScore >= WORTH_A_LOOK || (wordScore > 0 && doubts.includes(DISABLED)),
    );
    for (const [rank, candidate] of worthShowing.slice(0, 2 * MAX_SUGGESTIONS).entries()) {
      const { description, score, wordScore = score, reasons } = candidate;
      const { index, tag } = description;
      const rows = await this.rowsFor(subject, index, tag);
      if (!rows || proposals.some((other) => areSameRows(other.rows, rows))) continue;
      const doubts = [...candidate.doubts];
      const words = `${capitalize(captionOf(description))}: ${reasons.join('; ') || 'it is of the right sort'}${wordingOfDoubts(doubts)}`;
      if (rank > 0 && doubts.length === 0) doubts.push('another element is more likely');
      const [reason, picture] = [this.parts.secrets.mask(words), await this.picture(index)];
      proposals.push({ rows, reason, index, score, wordScore, doubts, picture });
      if (doubts.length === 0 || proposals.length === MAX_SUGGESTIONS) break;
    }
    return proposals;
  }
}
