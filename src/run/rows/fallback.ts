import type { Command } from '../../language/catalogue/index.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import type { Row } from '../../language/model.js';
import { type Site, sitesIn } from '../../language/sites.js';
import { isComputed } from '../../language/variables.js';
import type { Tools } from '../commands/types.js';

interface FallbackParts extends Tools<'page' | 'clock' | 'options' | 'suite'> {
  rules: DialectRules;
}

/**
 * The row's locator, if the others that were recorded with it may stand in for it. They may not where the locator is
 * itself what the row checks, nor where a variable picks the element: they would find the one that was recorded.
 */
export function siteWithAlternatives(row: Row, command: Command, rules: DialectRules): Site | undefined {
  const { looksFor, counts } = command.invocation.traits;
  if (rules.locators.fallBackAfter === undefined || !row.alternatives || looksFor || counts) return undefined;
  const site = isComputed(row.target) ? undefined : sitesIn(command, row).find(({ cell }) => cell === 'target');
  return site?.before === '' ? site : undefined;
}

/** The other locators, without what else the cell holds, such as `@href`. */
export function alternativesAt({ alternatives = [] }: Row, { after }: Site): string[] {
  return alternatives.map((other) => (after !== '' && other.endsWith(after) ? other.slice(0, -after.length) : other));
}

/** Where a row's locator finds nothing, Katalon Recorder tries the others that it recorded. */
export class Fallback {
  constructor(private readonly parts: FallbackParts) {}

  siteIn(row: Row, command: Command): Site | undefined {
    const { options, rules } = this.parts;
    return options.strictLocators ? undefined : siteWithAlternatives(row, command, rules);
  }

  /** How long a row's own locator has the page to itself. */
  get headStart(): number {
    const { clock, rules } = this.parts;
    return Math.min(clock.implicitWait, rules.locators.fallBackAfter ?? Infinity);
  }

  /** Gives the target to run the row with again, once one of its locators finds something. */
  async find(row: Row, site: Site, patience: number): Promise<{ target: string; warning?: string } | undefined> {
    const { page, clock, suite, rules } = this.parts;
    const working = await clock.waitFor(patience, async () => {
      for (const locator of [site.locator, ...alternativesAt(row, site)])
        if ((await page.ask('countAndHold', suite.variables.substitute(locator, rules.variables)).catch(() => 0)) > 0)
          return locator;
      return undefined;
    });
    if (working === undefined) return undefined;
    const warning = `${site.locator} finds nothing, so the row used ${working}, which was recorded with it`;
    return { target: working + site.after, warning: working === site.locator ? undefined : warning };
  }
}
