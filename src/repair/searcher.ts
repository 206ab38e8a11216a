import { cellsOf } from '../language/catalogue/cells.js';
import type { Command } from '../language/catalogue/types.js';
import { isByOwnText, isByText, speaksOfOthers } from '../language/locator-parser/index.js';
import { parseOptionLocator } from '../language/locators.js';
import type { Row } from '../language/model.js';
import { matches } from '../language/patterns.js';
import { type Observation, type ElementDescription, captionOf } from '../language/descriptions.js';
import { capitalize } from '../language/text.js';
import { cellScript, referencedVariables } from '../language/variables.js';
import type { View } from '../page/messages.js';
import type { CaseParts } from '../run/case/parts.js';
import type { Position } from '../run/flow/controller.js';
import type { PageInspector, FilledSite } from '../run/observing/page-inspector.js';
import { lastingOf } from '../run/observing/lasting.js';
import { alternativesAt, siteWithAlternatives } from '../run/rows/fallback.js';
import { CircumstanceFinder, namesElement } from './circumstances.js';
import type { Spot, Suggestion } from './findings.js';
import { rankByLocator } from './ranking/by-locator.js';
import { rankByObservation } from './ranking/by-observation.js';
import { type Candidate, NOT_ENOUGH, TOO_LARGE, TOO_SLOW, type Use, wordingOfDoubts } from './ranking/candidates.js';
import { locatorsAgainst } from './ranking/clues.js';
import { withoutExcluded } from './ranking/exclusions.js';
import type { RepairSession } from './session.js';

const MAX_SUGGESTIONS = 4;
/** A candidate with less than this share of the best score is only noise. */
const FAR_BEHIND = 0.66;
const PICTURE_MILLISECONDS = 3000;

/** A locator in a row that can be edited. */
export interface Subject {
  position: Position;
  row: Row;
  command: Command;
  site: FilledSite;
  spot: Spot;
}

export interface Proposal extends Suggestion {
  /** The element's index in the last look. */
  index: number;
  score: number;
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

  observationOf({ spot, command }: Subject): Observation | undefined {
    const { observed } = this.session.options;
    const rows = observed ? this.session.drafts.originalRowsOf(spot) : [];
    const original = rows[spot.position];
    const site = original && this.inspector.sitesIn(original, command).find(({ cell }) => cell === spot.cell);
    return site && observed?.get(observed.identify(original, site, rows));
  }

  #useBy({ row, command, site }: Subject): Use {
    const { kind, traits, andWait } = command.invocation;
    const option = cellsOf(command, this.parts.filler.fillVariables(row)).find(
      ({ parameter }) => parameter.name === 'option',
    );
    const isFirst = site.cell === 'target';
    return {
      sort: isFirst ? traits.worksOn : undefined,
      isReading: kind !== 'action',
      isPressing: isFirst && traits.input === 'mouse' && traits.activates === true,
      loads: andWait,
      hasOption: option && kind === 'action' ? (list) => hasOption(list, option.text) : undefined,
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

  /** By the row's observation if it has one, and else by its locator. */
  async #rankByEvidence(subject: Subject, { descriptions }: View): Promise<Candidate[]> {
    const { secrets, suite } = this.parts;
    const [use, observation] = [this.#useBy(subject), this.observationOf(subject)];
    // If the locator has a variable, the observed element was that of another value.
    if (!observation || subject.site.locator !== subject.site.filled)
      return this.#rankByLocator(subject, use, descriptions);
    const recognised = rankByObservation(observation, use, descriptions, lastingOf(secrets, suite.variables));
    if (recognised.length > 1 || recognised[0]?.doubts.length === 0) return recognised;
    // The locator's words may still give a person something to choose.
    const named = (await this.#rankByLocator(subject, use, descriptions)).filter(
      ({ description }) => description !== recognised[0]?.description,
    );
    return [
      ...recognised,
      ...named.map((one) => ({ ...one, score: Math.min(one.score, 0.5), doubts: [...one.doubts, NOT_ENOUGH] })),
    ];
  }

  async #rankByLocator(subject: Subject, use: Use, descriptions: ElementDescription[]): Promise<Candidate[]> {
    const { filler } = this.parts;
    const { position, row, site } = subject;
    const filled = (rows: Row[]): Row[] => rows.map((one) => ({ ...one, ...filler.fillVariables(one) }));
    const rows = position.rows();
    const index = rows.indexOf(row);
    const before = filled(rows.slice(Math.max(index - 10, 0), index).reverse());
    const after = filled(rows.slice(index + 1, index + 10));
    const circumstances = await new CircumstanceFinder(this.inspector, descriptions).about(site.filled, {
      row,
      before,
      after,
    });
    return rankByLocator(site.filled, use, descriptions, circumstances);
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
  #quotesVariable(locator: string, { filled }: FilledSite): boolean {
    const values = [...this.parts.suite.variables.values()].filter(
      (value) => typeof value === 'string' && value.length > 2,
    ) as string[];
    return (
      isByText(locator) &&
      values.some((value) => locator.includes(value) && !filled.toLowerCase().includes(value.toLowerCase()))
    );
  }

  /** The text for the row's cell that finds just this element. */
  async cellFor({ command, site }: Subject, index: number): Promise<string | undefined> {
    // A check of a text that found its element by that text could not fail.
    const mayUseOwnText =
      command.invocation.kind === 'action' || command.invocation.kind === 'boolean' || isByOwnText(site.filled);
    const mayMatchTwins = /^link/i.test(site.locator);
    const locators = (await this.inspector.use('steadyLocators', index, { mayUseOwnText, mayMatchTwins })) ?? [];
    const harmless = locators.filter(
      (locator) => this.parts.secrets.mask(locator) === locator && !this.#quotesVariable(locator, site),
    );
    const [best] = harmless.flatMap((locator) => this.#withVariables(locator, site.locator) ?? []);
    return best === undefined ? undefined : site.before + best + site.after;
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
    proposals: Proposal[],
  ): Promise<Proposal[]> {
    const mayFallBack = siteWithAlternatives(row, command, this.parts.rules)?.cell === site.cell;
    for (const locator of mayFallBack ? alternativesAt(row, site) : []) {
      const [index, ...otherMatches] = (await this.inspector.use('indexesOf', locator)) ?? [];
      if (index === undefined) continue;
      const description = descriptions[index];
      const isNamed = description !== undefined && otherMatches.length === 0 && namesElement(locator, description);
      const isSure = isNamed && !description.isHidden && !speaksOfOthers(site.filled);
      if (!isSure && proposals[0]?.index === index && proposals[0].doubts.length === 0) return proposals;
      const fallback = {
        to: locator + site.after,
        reason: this.parts.secrets.mask(
          `${capitalize(description ? captionOf(description) : 'it')}: the recorder also saved this locator, and a run falls back on it`,
        ),
        index,
        score: 1,
        doubts: isSure ? [] : [NOT_ENOUGH],
        picture: await this.picture(index),
      };
      return [fallback, ...proposals.filter(({ to }) => to !== fallback.to)];
    }
    return proposals;
  }

  /** The first few candidates that can be written in the row. After a sure one there are no others. */
  async proposalsOf(subject: Subject, candidates: Candidate[]): Promise<Proposal[]> {
    const proposals: Proposal[] = [];
    const worthShowing = candidates.filter(({ score }) => score >= FAR_BEHIND * (candidates[0]?.score ?? 0));
    for (const [rank, { description, score, reasons, doubts: own }] of worthShowing
      .slice(0, MAX_SUGGESTIONS)
      .entries()) {
      const to = await this.cellFor(subject, description.index);
      if (to === undefined) continue;
      const doubts = [...own];
      const reason = `${capitalize(captionOf(description))}: ${reasons.join('; ') || 'it is of the right sort'}${wordingOfDoubts(doubts)}`;
      if (rank > 0 && doubts.length === 0) doubts.push('another element is more likely');
      proposals.push({
        to,
        reason: this.parts.secrets.mask(reason),
        index: description.index,
        score,
        doubts,
        picture: await this.picture(description.index),
      });
      if (doubts.length === 0) break;
    }
    return proposals;
  }
}
