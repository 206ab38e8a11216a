import { useToolWithin } from '../../browser/tools.js';
import { builtInCatalogue, flowCommandOf } from '../../language/catalogue/index.js';
import type { Command } from '../../language/catalogue/types.js';
import type { Row } from '../../language/model.js';
import { type Site, sitesIn } from '../../language/sites.js';
import { cellScript } from '../../language/variables.js';
import type { Tools as PageTools, View } from '../../page/messages.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import type { Tools } from '../commands/types.js';
import type { CellFiller } from '../rows/cells.js';

export interface InspectorParts extends Tools<'browser' | 'page' | 'clock' | 'suite' | 'secrets'> {
  rules: DialectRules;
  filler: CellFiller;
}

/** A locator as a row has it, and with its variables filled in. */
export interface FilledSite extends Site {
  filled: string;
}

/** Looks at the page between rows. It changes nothing there, and a page that cannot be read shows nothing. */
export class PageInspector {
  /** The page has not answered in time, during the last look or since. */
  hasMissedSomething = false;

  constructor(private readonly parts: InspectorParts) {}

  /** Gives nothing for a row that steers the case. */
  commandOf(row: Row): Command | undefined {
    if (flowCommandOf(row.command)) return undefined;
    const { command: name } = this.parts.filler.fillVariables(row);
    // An extension that wraps an action keeps the meaning of its cells.
    const builtIn = builtInCatalogue().find(name);
    return builtIn?.declaration.kind === 'action' ? builtIn : this.parts.suite.scripts.catalogue.find(name);
  }

  /** Leaves out a cell that is a script, which must run only once. */
  sitesIn(row: Row, command: Command): FilledSite[] {
    const filled = sitesIn(command, this.parts.filler.fillVariables(row));
    return sitesIn(command, row).flatMap((site) => {
      const twin = filled.find(({ cell }) => cell === site.cell);
      return twin && cellScript(row[site.cell]) === undefined ? { ...site, filled: twin.locator } : [];
    });
  }

  /** Also makes the first match the held element. */
  count(locator: string): Promise<number> {
    return this.parts.page.ask('countAndHold', locator).catch(() => 0);
  }

  /** Waits for an element as its row would. */
  async countPatiently(locator: string): Promise<number> {
    const { clock } = this.parts;
    const count = await clock
      .waitFor(clock.implicitWait, async () => (await this.count(locator)) || undefined)
      .catch(() => 0);
    return count ?? 0;
  }

  async use<Name extends keyof PageTools>(
    name: Name,
    ...values: Parameters<PageTools[Name]>
  ): Promise<ReturnType<PageTools[Name]> | undefined> {
    const { browser, clock } = this.parts;
    try {
      return await useToolWithin(clock.timeout, browser, name, ...values);
    } catch {
      this.hasMissedSomething = true;
      return undefined;
    }
  }

  async look(scope: 'all' | 'kin'): Promise<View> {
    this.hasMissedSomething = false;
    return (await this.use('look', this.parts.rules, scope)) ?? { page: '', descriptions: [] };
  }
}
