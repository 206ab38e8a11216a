import { type Format, patternCell } from '../documents/spelling.js';
import { loadsPage } from '../language/catalogue/cells.js';
import { traitsOf } from '../language/catalogue/index.js';
import type { Cells, Row } from '../language/model.js';
import { escapeRegExp, literalPattern } from '../language/patterns.js';
import { cellScript, isComputed, referencedVariables } from '../language/variables.js';
import { isSuccess } from '../language/verdict.js';
import type { Landmarks } from '../page/messages.js';
import type { CaseParts } from '../run/case/parts.js';
import type { Position } from '../run/flow/controller.js';
import type { PageInspector } from '../run/observing/page-inspector.js';
import { textsIn } from './ranking/texts.js';
import { inForm, invocationOf, isAction, isCheck, siteIn } from './rows.js';
import type { RepairSession } from './session.js';

const MAX_LINKS = 5000;
const ROWS_AHEAD = 6;
/** A shorter value may be in a text by chance. */
const MIN_VALUE = 3;

function actsOnPage(row: Cells): boolean {
  return isAction(row) && (siteIn(row) !== undefined || traitsOf(row.command).navigation !== undefined);
}

/** Knows what a case has done and will do next, and tries checks on the page at hand. It acts on nothing. */
export class Scout {
  /** The last row that has acted on a page or opened one, and whether a check of the page has held since. */
  lastAction?: Row;
  isBorneOut = false;
  /** The page has had all the time that it gets to finish what that row began. */
  hasHadTime = false;
  /** What the page said before that row. */
  earlierTexts: string[] = [];
  #textsBeforeRow?: string[];
  /** The variables whose values differ from run to run, or that the case has entered in a field. */
  readonly #telling = new Set<string>();

  constructor(
    private readonly session: RepairSession,
    private readonly parts: CaseParts,
    private readonly inspector: PageInspector,
  ) {}

  /** The page may be gone after the row, so what it says and links to is noted now. */
  async beforeRow(row: Row): Promise<void> {
    const { activates, navigation } = traitsOf(row.command);
    const mayChangePage = activates === true || navigation !== undefined || invocationOf(row)?.andWait === true;
    this.#textsBeforeRow = mayChangePage ? textsIn(await this.landmarks()) : undefined;
  }

  /** For a row that has done its work, if only in part. */
  noteRun(row: Row): void {
    const { form, traits, negated } = invocationOf(row) ?? {};
    if (actsOnPage(row)) [this.lastAction, this.isBorneOut, this.hasHadTime] = [row, false, false];
    else if (isCheck(row) && !negated && traits?.looksFor === 'text') this.isBorneOut = true;
    this.earlierTexts = this.#textsBeforeRow ?? this.earlierTexts;
    if (traits?.entersText) for (const name of referencedVariables(row.value)) this.#telling.add(name);
    if (form === 'store' || cellScript(row.target) !== undefined) this.#telling.add(row.value || row.target);
  }

  async landmarks(): Promise<Landmarks | undefined> {
    const { links } = this.session;
    const landmarks = await this.inspector.use('landmarks');
    // A link to a part of its own page says nothing of where a page is.
    for (const { url, text } of landmarks?.links ?? []) {
      const isToPart = /#(?![/!])/.test(url);
      const isHarmless = /^https?:/.test(url) && URL.canParse(url) && this.parts.secrets.maskDistinctive(url) === url;
      if (isHarmless && !isToPart && links.size < MAX_LINKS && !links.get(url)) links.set(url, text);
    }
    return landmarks;
  }

  /** Those after a row, up to the next that would change the page. That one is the last. */
  rowsAhead(position: Position, row: Row): Row[] {
    const rows = position.rows();
    const ahead = rows.slice(rows.indexOf(row) + 1).slice(0, ROWS_AHEAD);
    const end = ahead.findIndex((one) => actsOnPage(one) || !invocationOf(one) || invocationOf(one)?.kind === 'flow');
    return end < 0 ? ahead : ahead.slice(0, end + 1);
  }

  /** The first of those that needs an element, with its locator filled in. */
  nextLocator(position: Position, row: Row): { row: Row; locator: string } | undefined {
    for (const next of this.rowsAhead(position, row)) {
      const site = siteIn(this.parts.filler.fillVariables(next));
      if (site && !invocationOf(next)?.negated && !isComputed(site.locator))
        return { row: next, locator: site.locator };
      if (loadsPage(next) && traitsOf(next.command).waits !== 'load') return undefined;
    }
    return undefined;
  }

  /** Whether a check can be tried with no effect. One that takes a dialog or runs a script cannot. */
  canTry(check: Cells): boolean {
    const { readsDialogs, runsScript, needs } = traitsOf(check.command);
    const hasScript = [check.target, check.value].some((cell) => cellScript(cell) !== undefined);
    return (
      isCheck(check) && !readsDialogs && !runsScript && !needs && !hasScript && inForm('waitFor', check) !== undefined
    );
  }

  /** @param check As the file of the running row would have it. */
  async holds(check: Cells): Promise<boolean> {
    const { executor, running, clock } = this.parts;
    if (!this.canTry(check) || clock.isOver) return false;
    const { file, line } = running.row;
    const site = siteIn(this.parts.filler.fillVariables(check));
    const { negated, traits } = invocationOf(check) ?? {};
    // The row itself would wait for an element that is not there.
    if (site && !negated && !traits?.counts && (await this.inspector.count(site.locator)) === 0) return false;
    const { outcome } = await executor.runAlone({ ...(inForm('verify', check) as Cells), file, line });
    return isSuccess(outcome);
  }

  /** Whether the first of some rows could run here. */
  async canStart([first]: Cells[]): Promise<boolean> {
    if (!first) return true;
    if (this.canTry(first)) return this.holds(first);
    const site = siteIn(this.parts.filler.fillVariables(first));
    return !site || (await this.inspector.count(site.locator)) > 0;
  }

  formatOf(row: Row): Format {
    return this.session.drafts.documentOf(row).formatWith(this.parts.rules);
  }

  /** Puts variables in the place of their values: the row's own, and those that would not have that value next time. */
  withVariables(text: string, row: Row): string {
    const { variables } = this.parts.suite;
    const names = new Set([...referencedVariables(`${row.target} ${row.value}`), ...this.#telling]);
    const values = [...names].map((name) => ({ name, value: variables.substitute(`\${${name}}`) }));
    const known = values.filter(({ name, value }) => variables.has(name) && value.length >= MIN_VALUE);
    const longestFirst = known.sort((one, other) => other.value.length - one.value.length);
    if (longestFirst.length === 0) return text;
    const any = longestFirst.map(({ value }) => escapeRegExp(value)).join('|');
    const nameOf = (value: string): string => `\${${longestFirst.find((one) => one.value === value)?.name}}`;
    return text.replace(new RegExp(`(?<![\\p{L}\\d])(${any})(?![\\p{L}\\d])`, 'gu'), nameOf);
  }

  /** The pattern for a text of the page, in a row's file. Gives nothing for one that no cell can hold. */
  patternFor(text: string, row: Row): string | undefined {
    const general = this.withVariables(text, row);
    const isWritable = !isComputed(text) && this.parts.secrets.mask(general) === general && text.length < 1000;
    return isWritable ? patternCell(literalPattern(general), this.formatOf(row)) : undefined;
  }
}
