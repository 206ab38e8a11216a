import { loadsPage } from '../language/catalogue/cells.js';
import { builtInCatalogue, traitsOf } from '../language/catalogue/index.js';
import { parseLocator } from '../language/locators.js';
import type { Row } from '../language/model.js';
import { isBrittle } from '../language/locator-parser/index.js';
import type { ElementDescription } from '../language/descriptions.js';
import { sitesIn } from '../language/sites.js';
import type { PageInspector } from '../run/observing/page-inspector.js';
import type { Circumstances } from './ranking/by-locator.js';
import { type StepClues, describeLocator } from './ranking/clues.js';
import { NO_PREFIXES, matchClue, wordsOfClue } from './ranking/matching.js';
import { wordsOf } from './ranking/words.js';
import { isAction, isCheck } from './rows.js';
import { isPositive } from './twin-rows.js';

const NEARBY_ROWS = 6;

/** The rows round the one at hand, with their variables filled in. */
export interface Neighbourhood {
  row: Row;
  /** The latest first. */
  before: Row[];
  after: Row[];
}

function locatorsOf(row: Row): string[] {
  const command = builtInCatalogue().find(row.command);
  return command ? sitesIn(command, row).map(({ locator }) => locator) : [];
}

function onSamePage(rows: Row[]): Row[] {
  const load = rows.findIndex(loadsPage);
  return rows.slice(0, load < 0 ? NEARBY_ROWS : Math.min(load, NEARBY_ROWS));
}

/** Whether a locator finds its element by what that is, and not by a position or a part of its words. */
export function namesElement(locator: string, description: ElementDescription): boolean {
  // `contains(., 'Delete')` finds "Delete all" too, and a class is shared by look-alikes.
  const clues = describeLocator(locator).own.clues.filter(
    (clue) => clue.source !== 'class' && wordsOfClue(clue).length > 0,
  );
  const matches = clues.map((clue) => matchClue({ ...clue, isPart: false }, description, true, NO_PREFIXES));
  return !isBrittle(locator) && matches.length > 0 && matches.every(({ isFirm, doubt }) => isFirm && !doubt);
}

/** Asks the page about everything but a locator's own words that may point to its element. */
export class CircumstanceFinder {
  constructor(
    private readonly inspector: PageInspector,
    private readonly descriptions: ElementDescription[],
  ) {}

  async #indexesOf(locator: string): Promise<number[]> {
    return (await this.inspector.use('indexesOf', locator)) ?? [];
  }

  async #only(locator: string): Promise<number | undefined> {
    const [index = -1, ...others] = await this.#indexesOf(locator);
    return index >= 0 && others.length === 0 ? index : undefined;
  }

  async about(locator: string, { row, before, after }: Neighbourhood): Promise<Circumstances> {
    const { above } = describeLocator(locator);
    const scope = await this.#scopeOf(locator, above);
    const laterRows = loadsPage(row) ? [] : onSamePage(after);
    const laterTexts = after
      .slice(0, 2)
      .filter(() => !loadsPage(row))
      .flatMap(({ target }) => wordsOf(parseLocator(target).query, 'handle'));
    const nextChecks = after.slice(0, 2).filter(isCheck);
    return {
      scope,
      rerouted:
        (await this.#pastRenamed(locator, above.slice(scope?.steps ?? 0))) ?? (await this.#pastWrapper(locator, scope)),
      alternatives: await this.#alternativesOf(row, locator),
      taken: await this.#takenBy([...onSamePage(before), ...laterRows]),
      nearbyWords: [...wordsOf(row.comments?.join(' ') ?? '', 'caption'), ...laterTexts],
      laterWords: nextChecks.flatMap(
        ({ target, value }) => `${target} ${value}`.toLowerCase().match(/[\p{L}\d]+/gu) ?? [],
      ),
      newlyShown: new Set(await this.inspector.use('newlyShown')),
      unshownNext: loadsPage(row) ? undefined : await this.#ifUnshown(after[0]),
    };
  }

  async #ifUnshown(row: Row | undefined): Promise<Circumstances['unshownNext']> {
    const [locator] = row && isPositive(row) ? locatorsOf(row) : [];
    if (locator === undefined) return undefined;
    const [index = -1] = await this.#indexesOf(locator);
    const element = this.descriptions[index];
    return element && !element.isHidden ? undefined : { within: element?.place.within ?? [] };
  }

  async #scopeOf(locator: string, above: StepClues[]): Promise<Circumstances['scope']> {
    const anyBelow = parseLocator(locator).strategy === 'css' ? ' *' : '//*';
    for (const [at, { upToHere }] of [...above.entries()].reverse()) {
      const indexes = await this.#indexesOf(upToHere + anyBelow);
      if (indexes.length > 0) return { locator: upToHere, steps: at + 1, indexes: new Set(indexes) };
    }
    return undefined;
  }

  /** The first step that fails may name a container whose id is now spelt otherwise. */
  async #pastRenamed(locator: string, [broken]: StepClues[]): Promise<Circumstances['rerouted']> {
    const clue = broken?.clues.find(({ source }) => source === 'id' || source === 'name');
    if (!clue || wordsOfClue(clue).length === 0) return undefined;
    const renamed = this.descriptions.filter((description) => {
      const { isFirm, doubt, isNarrower, source } = matchClue(clue, description, false, NO_PREFIXES);
      return (
        isFirm &&
        !doubt &&
        !isNarrower &&
        source === clue.source &&
        (broken?.tag ?? description.tag) === description.tag
      );
    });
    const name = renamed.length === 1 ? renamed[0]?.attributes[clue.source] : undefined;
    const index = name === undefined ? undefined : await this.#only(locator.replace(clue.text, () => name));
    return index === undefined
      ? undefined
      : { index, reason: `the path finds it once "${clue.text}" is spelt "${name}"`, isSure: !isBrittle(locator) };
  }

  /** All that a named container held may have moved into one new element. */
  async #pastWrapper(locator: string, scope: Circumstances['scope']): Promise<Circumstances['rerouted']> {
    if (
      !scope ||
      !locator.startsWith(scope.locator) ||
      isBrittle(locator) ||
      describeLocator(scope.locator).own.clues.length === 0
    )
      return undefined;
    const rest = locator.slice(scope.locator.length);
    const wrapper = parseLocator(locator).strategy === 'css' ? ' > div:only-child' : '/*[self::div and count(../*)=1]';
    const index = /^(\s*>|\/(?!\/))/.test(rest) ? await this.#only(scope.locator + wrapper + rest) : undefined;
    return index === undefined
      ? undefined
      : { index, reason: `the path finds it past a new wrapper in ${scope.locator}`, isSure: true };
  }

  async #alternativesOf({ alternatives = [] }: Row, broken: string): Promise<Circumstances['alternatives']> {
    const found: Circumstances['alternatives'] = [];
    for (const locator of alternatives.filter((one) => one !== broken)) {
      const index = await this.#only(locator);
      const description = this.descriptions[index ?? -1];
      if (description) found.push({ locator, index: description.index, isTelling: namesElement(locator, description) });
    }
    return found;
  }

  async #takenBy(rows: Row[]): Promise<ElementDescription[]> {
    const taken: ElementDescription[] = [];
    for (const row of rows.filter(isAction)) {
      for (const locator of locatorsOf(row)) {
        const description = this.descriptions[(await this.#indexesOf(locator))[0] ?? -1];
        // A recorder ticks a box with a click.
        const fillsIn =
          traitsOf(row.command).worksOn !== undefined || /^(checkbox|radio)$/.test(description?.role ?? '');
        if (description && fillsIn) taken.push(description);
      }
    }
    return taken;
  }
}
