import { type Command, builtInCatalogue, isFromExtension, methodName } from '../../language/catalogue/index.js';
import type { Invocation } from '../../language/catalogue/types.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import { refuseAfterUnreadDialog } from '../../language/dialogs.js';
import { CommandError, ElementNotFound, Unsupported } from '../../language/errors.js';
import type { Cells } from '../../language/model.js';
import { carryData } from '../../language/values.js';
import { type Outcome, isSuccess, judge, lastCell, timedOut } from '../../language/verdict.js';
import type { Errand, StepResult } from '../../page/messages.js';
import { hostCommands } from '../commands/index.js';
import type { HostCommand, HostTools } from '../commands/types.js';
import { closeWindowNamed } from '../commands/windows.js';
import { drivenCommands } from '../driven/index.js';

/** What the host does for a row. Gives nothing where the page runs it. */
export function hostCommandOf(
  { declaration }: Command,
  { target }: Cells,
  { engine }: DialectRules,
): HostCommand | undefined {
  if (isFromExtension(declaration)) return undefined;
  const method = methodName(declaration);
  // Only the page can check every match.
  const isDriven = engine === 'driver' && !target.startsWith('all=');
  return (isDriven ? drivenCommands[method] : undefined) ?? hostCommands[method];
}

/** A row for the host, ready to run. */
export interface HostRow {
  invocation: Invocation;
  cells: Cells;
  perform: HostCommand;
  /** How long it may be tried again, for a wait or for its element. */
  patience: number;
}

/** Runs the rows whose commands the host carries out, in whichever form they have. */
export class HostRows {
  constructor(
    private readonly tools: HostTools,
    private readonly rules: DialectRules,
  ) {}

  async run(row: HostRow): Promise<Omit<StepResult, 'milliseconds'>> {
    const { form } = row.invocation;
    if (form === 'do') return { outcome: await this.#act(row) };
    if (form !== 'get' && form !== 'store') return { outcome: await this.#check(row) };
    return this.#read(row);
  }

  /** Does what a step in the page has left for the host. */
  async runErrand(errand: Errand): Promise<void> {
    const { page, running } = this.tools;
    if (errand.type === 'jump') running.requestedLabel = errand.label;
    else if (errand.type === 'redraw') await page.awaitRedraw();
    else if (errand.type === 'close') await closeWindowNamed(this.tools, errand.name);
    else {
      const invocation = builtInCatalogue().find(errand.command)?.invocation;
      if (invocation) await hostCommands[methodName(invocation)]?.(this.tools, errand.target, errand.value);
    }
  }

  async #call({ perform, cells }: HostRow): Promise<unknown> {
    return await perform(this.tools, cells.target, cells.value);
  }

  async #act(row: HostRow): Promise<Outcome> {
    const { browser, loads } = this.tools;
    const { andWait, traits } = row.invocation;
    refuseAfterUnreadDialog(browser.dialogs.state, traits, this.rules);
    // `open` knows its own load, and a wait starts none.
    const mayStartLoad = traits.navigation !== 'opens-page' && !traits.waits;
    if (andWait && mayStartLoad) await loads.markPresentDocument();
    await this.#call(row);
    return { status: 'done' };
  }

  async #read(row: HostRow): Promise<Omit<StepResult, 'milliseconds'>> {
    let missing: unknown;
    const found = await this.tools.clock.waitFor(row.patience, async () => {
      try {
        return { value: carryData(await this.#call(row)) };
      } catch (error) {
        if (!(error instanceof ElementNotFound)) throw error;
        missing = error;
        return undefined;
      }
    });
    if (!found) throw missing;
    return { outcome: { status: 'done' }, ...found };
  }

  /** A wait goes on while its check fails. Any check goes on while its element is missing. */
  async #check(row: HostRow): Promise<Outcome> {
    const { invocation, cells, patience } = row;
    const pattern = lastCell(invocation, cells.target, cells.value);
    if (invocation.kind === 'value' && this.tools.suite.scripts.isScriptedPattern(pattern))
      throw new Unsupported(`An extension's kind of pattern does not work with this command: ${pattern}`);
    const isWait = invocation.form === 'waitFor';
    let lastSeen: Outcome = { status: 'failed' };
    const ending = await this.tools.clock.waitFor(patience, async () => {
      lastSeen = await this.#judgeOnce(row);
      const mayChange = lastSeen.missing !== undefined || (isWait && lastSeen.status === 'failed');
      return isSuccess(lastSeen) || !mayChange ? lastSeen : undefined;
    });
    return ending ?? (isWait ? timedOut(patience, lastSeen) : lastSeen);
  }

  async #judgeOnce(row: HostRow): Promise<Outcome> {
    const [reading] = await Promise.allSettled([this.#call(row)]);
    // A lost browser is no verdict, not even for a negated check.
    if (reading.status === 'rejected' && !(reading.reason instanceof CommandError)) throw reading.reason;
    return judge(row.invocation, row.cells.target, row.cells.value, () => {
      if (reading.status === 'rejected') throw reading.reason;
      return reading.value;
    });
  }
}
