import { type Command, builtInCatalogue, isFromExtension, methodName } from '../../language/catalogue/index.js';
import type { Invocation } from '../../language/catalogue/types.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import { refuseAfterUnreadDialog } from '../../language/dialogs.js';
import { CommandError } from '../../language/errors.js';
import type { Cells } from '../../language/model.js';
import { carryData } from '../../language/values.js';
import { type Outcome, isSuccess, judge, timedOut } from '../../language/verdict.js';
import type { Errand, StepResult } from '../../page/messages.js';
import { hostCommands } from '../commands/index.js';
import type { HostTools } from '../commands/types.js';

export function isForHost({ declaration }: Command): boolean {
  return !isFromExtension(declaration) && methodName(declaration) in hostCommands;
}

/** Runs the rows whose commands the host carries out, in whichever form they have. */
export class HostRows {
  constructor(
    private readonly tools: HostTools,
    private readonly rules: DialectRules,
  ) {}

  async run({ invocation }: Command, cells: Cells): Promise<Omit<StepResult, 'milliseconds'>> {
    const { form } = invocation;
    if (form === 'do') return { outcome: await this.#act(invocation, cells) };
    if (form !== 'get' && form !== 'store') return { outcome: await this.#check(invocation, cells) };
    return { outcome: { status: 'done' }, value: carryData(await this.#call(invocation, cells)) };
  }

  /** Does what a step in the page has left for the host. */
  async runErrand(errand: Errand): Promise<void> {
    const { page, running } = this.tools;
    if (errand.type === 'jump') running.requestedLabel = errand.label;
    else if (errand.type === 'redraw') await page.awaitRedraw();
    else {
      const invocation = builtInCatalogue().find(errand.command)?.invocation;
      if (invocation) await this.#call(invocation, errand);
    }
  }

  async #call(invocation: Invocation, { target, value }: Cells): Promise<unknown> {
    return await hostCommands[methodName(invocation)]?.(this.tools, target, value);
  }

  async #act(invocation: Invocation, cells: Cells): Promise<Outcome> {
    const { browser, loads } = this.tools;
    const { andWait, traits } = invocation;
    refuseAfterUnreadDialog(browser.dialogs.state, traits, this.rules);
    // `open` knows its own load, and a wait starts none.
    const mayStartLoad = traits.navigation !== 'opens-page' && !traits.waits;
    if (andWait && mayStartLoad) await loads.markPresentDocument();
    await this.#call(invocation, cells);
    return { status: 'done' };
  }

  async #check(invocation: Invocation, cells: Cells): Promise<Outcome> {
    const { clock } = this.tools;
    if (invocation.form !== 'waitFor') return this.#judgeOnce(invocation, cells);
    let lastSeen: Outcome | undefined;
    const ending = await clock.poll(clock.timeout, async () => {
      lastSeen = await this.#judgeOnce(invocation, cells);
      return isSuccess(lastSeen) || lastSeen.status === 'error' ? lastSeen : undefined;
    });
    return ending ?? timedOut(clock.timeout, lastSeen);
  }

  async #judgeOnce(invocation: Invocation, cells: Cells): Promise<Outcome> {
    const [reading] = await Promise.allSettled([this.#call(invocation, cells)]);
    // A lost browser is no verdict, not even for a negated check.
    if (reading.status === 'rejected' && !(reading.reason instanceof CommandError)) throw reading.reason;
    return judge(invocation, cells.target, cells.value, () => {
      if (reading.status === 'rejected') throw reading.reason;
      return reading.value;
    });
  }
}
