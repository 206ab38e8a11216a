import { plural } from '../../language/text.js';
import { diffText } from '../../repair/output/patch.js';
import { diffLines } from '../../repair/output/terminal.js';
import { colorsFor } from '../../report/terminal.js';
import type { RowResult } from '../../run/results.js';
import type { DebugClient, Pause, Workbench } from '../../workbench/api.js';
import { debuggerCommands } from './debugger-commands.js';
import { Screen } from './debugger-screen.js';
import { Prompt } from './prompt.js';
import { parseRow } from '../../language/row-text.js';

/** The debugger's prompt: it reads a line, and asks the workbench to do what that says. */
export class TerminalDebugger implements DebugClient {
  readonly #prompt = new Prompt((line) => this.#complete(line));
  readonly #screen: Screen;
  #pause?: Pause;
  #interruption = new AbortController();

  /** @param greeting Printed before the first pause. */
  constructor(
    private readonly workbench: Workbench,
    private greeting?: string,
  ) {
    this.#screen = new Screen(workbench);
    this.#prompt.onInterrupt = () => this.#interrupt();
  }

  /** The first Ctrl-C pauses the run at its next row. If that never comes, a second one ends the process. */
  #interrupt(): void {
    if (this.#interruption.signal.aborted && !this.#pause) process.kill(process.pid, 'SIGINT');
    this.workbench.interrupt();
    this.#interruption.abort();
  }

  onStep(result: RowResult): void {
    this.#screen.showResult(result);
  }

  #announce(pause: Pause): void {
    const screen = this.#screen;
    if (this.greeting !== undefined) screen.hint(this.greeting);
    this.greeting = undefined;
    if (pause.failure) {
      screen.showResult(pause.failure);
      screen.hint("'step' tries this row again, and 'continue' accepts the failure. 'help' lists the rest.");
    } else if (!pause.present) screen.hint("The case has ended. 'continue' goes on, and 'from LINE' goes back.");
    screen.showRows(pause);
  }

  async onPause(pause: Pause): Promise<void> {
    const cancel = (): void => this.#prompt.cancel();
    pause.signal.addEventListener('abort', cancel);
    this.#pause = pause;
    this.#announce(pause);
    while (this.#pause) {
      const line = pause.signal.aborted ? undefined : await this.#prompt.ask('selenese> ');
      this.#interruption = new AbortController();
      await this.#obey(pause, line?.trim() ?? 'quit').catch((error: unknown) => this.#screen.showError(error));
    }
    pause.signal.removeEventListener('abort', cancel);
  }

  async #obey(pause: Pause, line: string): Promise<void> {
    const [, word = 'step', argument = ''] = /^(\S+)\s*(.*)$/.exec(line) ?? [];
    const [, own] = Object.entries(debuggerCommands).find(([name, { short }]) => word === name || word === short) ?? [];
    if (!own || argument.startsWith('|')) return this.#tryRow(pause, line);
    const { workbench } = this;
    const at = { workbench, pause, screen: this.#screen, prompt: this.#prompt, interrupted: this.#interruption.signal };
    const how = await own.run(at, argument);
    if (!how) return;
    pause.resume(how);
    this.#pause = undefined;
  }

  async #tryRow(pause: Pause, line: string): Promise<void> {
    const { result, value } = await pause.tryRow(parseRow(line));
    this.#screen.showResult(result);
    if (value !== undefined) this.#screen.say(`  ${this.#screen.short(value, 2000)}`);
  }

  #complete(line: string): [candidates: string[], typed: string] {
    const { variables = [], commands = [] } = this.#pause ?? {};
    const offer = (typed: string, words: string[]): [string[], string] => [
      [...new Set(words)].filter((word) => word.startsWith(typed)),
      typed,
    ];
    const variable = /\$\{\w*$/.exec(line)?.[0];
    const references = variables.map(([name]) => `\${${name}}`);
    if (variable !== undefined) return offer(variable, references);
    const command = /^(?:(?:replace|r|insert|i)\s+)?(\w*)$/.exec(line)?.[1];
    if (command === undefined) return [[], line];
    const ownWords = command === line ? Object.keys(debuggerCommands) : [];
    return offer(command, command === '' ? ownWords : [...ownWords, ...commands]);
  }

  /**
   * Offers to save what has been edited. Edits that nobody has given up are printed if they cannot be saved.
   * @param canAsk False if the process has been told to end.
   */
  async finish(canAsk: boolean): Promise<void> {
    const { workbench } = this;
    const question = `Save the edits to ${plural(workbench.unsaved.length, 'file')}? [y/n] `;
    let answer: string | undefined = canAsk && workbench.unsaved.length > 0 ? '' : undefined;
    while (answer !== undefined && !/^\s*[yn]/i.test(answer)) answer = await this.#prompt.ask(question);
    this.#prompt.close();
    if (/^\s*n/i.test(answer ?? '')) return;
    if (answer !== undefined) this.#screen.showSaved(workbench.save());
    if (workbench.unsaved.length === 0) return;
    this.#screen.say(
      'These edits were not saved:',
      ...diffLines(diffText(workbench.unsaved), colorsFor(process.stdout)),
    );
  }
}
