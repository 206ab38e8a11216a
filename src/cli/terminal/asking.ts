// Puts the questions of a repair to a person at a terminal.
import { InputError } from '../../language/errors.js';
import { type Cells, formatCells } from '../../language/model.js';
import type { Question } from '../../repair/findings.js';
import { questionLines } from '../../repair/output/terminal.js';
import type { Asker, Inquiry, Reply } from '../../repair/replies.js';
import { oneLine } from '../../report/escaping.js';
import type { Colors } from '../../report/terminal.js';
import type { QuestionPage } from '../../workbench/api.js';
import type { Prompt } from './prompt.js';
import { passwordFlags, recordUntilEnter } from './recording.js';
import { parseRow } from '../../language/row-text.js';

/** A small number is a slip among the candidates, and not a new text. `=7` gives the text 7. */
const MAX_SLIP = 9;

const HELP = [
  ['1, 2, …', 'take that candidate'],
  ['pick', 'click the right element in the browser'],
  ['find LOCATOR', 'see what a locator finds, and answer nothing yet'],
  ['record', 'do the missing steps in the browser, and they become rows'],
  ['rows', "type the rows for this row's place, one to a line"],
  ['delete', 'delete the row'],
  ['bug', 'the row is right, and the application is wrong; the case stays red'],
  ['TEXT', 'the new text of the cell; =TEXT where it could be taken for one of these'],
  ['Enter', 'leave the question open'],
];

export const ANSWER_WORDS = ['pick', 'find ', 'record', 'rows', 'delete', 'bug', 'help', 'skip'];

export interface Terminal {
  prompt: Prompt;
  colors: Colors;
  signal: AbortSignal;
  /** Called for Ctrl-C, and at the end of the input. */
  interrupt(): void;
  isHeaded: boolean;
  /** Gets the variables that stand for the passwords in recorded rows. */
  passwords: Record<string, string>;
}

/** One question. Each method gives nothing if the person has not answered yet. */
class Conversation {
  readonly #question: Question;

  constructor(
    private readonly terminal: Terminal,
    private readonly inquiry: Inquiry<QuestionPage>,
  ) {
    this.#question = inquiry.question;
  }

  #say(...lines: string[]): undefined {
    for (const line of lines) console.log(`  ${oneLine(this.inquiry.page?.mask(line) ?? line)}`);
    return undefined;
  }

  get #label(): string {
    const { cell, page } = this.inquiry;
    const count = this.#question.candidates.length;
    const choices = [
      ...(count > 0 ? [count === 1 ? '1' : `1 to ${count}`] : []),
      ...(cell ? [`a ${cell} of your own`] : []),
      ...(page ? ['pick', 'record'] : []),
      'help',
    ];
    return `  ${choices.join(', ').replace(/^a /, 'A ')}, or Enter to skip: `;
  }

  async reply(): Promise<Reply | undefined> {
    const { prompt, colors, signal, interrupt } = this.terminal;
    console.log(['', ...questionLines(this.#question, colors)].join('\n'));
    while (!signal.aborted) {
      const line = (await prompt.ask(this.#label))?.trim();
      if (line === undefined) interrupt();
      if (line === undefined || /^(s|skip|)$/i.test(line)) break;
      const reply = await this.#take(line).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        return this.#say(error.message);
      });
      if (reply) return reply;
    }
    return undefined;
  }

  async #take(line: string): Promise<Reply | undefined> {
    const [, locator] = /^find\s+(.+)/.exec(line) ?? [];
    if (/^\d+$/.test(line) && Number(line) <= MAX_SLIP) return this.#candidate(Number(line));
    if (locator !== undefined) return this.#find(locator);
    if (line === 'pick') return this.#pick();
    if (line === 'record') return this.#record();
    if (line === 'rows') return this.#typedRows();
    if (line === 'delete') return this.#confirmed({ rows: [] });
    if (line === 'bug') return { isRight: true };
    if (/^(help|\?|find)$/.test(line)) return this.#say(...HELP.map(([word = '', help]) => word.padEnd(14) + help));
    if (this.inquiry.cell) return { text: line.replace(/^=/, '') };
    return this.#say("This question is about rows, and not one cell. 'help' lists the answers.");
  }

  async #candidate(number: number): Promise<Reply | undefined> {
    const chosen = this.#question.candidates[number - 1];
    if (!chosen) return this.#say(`There is no candidate ${number}. For that very text, type =${number}`);
    const values: string[] = [];
    for (const { field, options } of chosen.blanks ?? []) {
      const value = await this.terminal.prompt.ask(
        oneLine(`  The value for ${field}${options ? ` (${options.join(', ')})` : ''}: `),
      );
      if (!value) return undefined;
      values.push(value);
    }
    return { candidate: number - 1, values };
  }

  #page(needsWindow: boolean): QuestionPage {
    const { page } = this.inquiry;
    if (!page) throw new InputError('The run is over, so there is no page.');
    if (needsWindow && !this.terminal.isHeaded)
      throw new InputError('That needs a browser that you can see. Add --headed.');
    return page;
  }

  /** Ctrl-C gives up only this, and not the run. */
  async #interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const { prompt, interrupt, signal } = this.terminal;
    const givenUp = new AbortController();
    prompt.onInterrupt = () => givenUp.abort();
    return work(AbortSignal.any([givenUp.signal, signal])).finally(() => (prompt.onInterrupt = interrupt));
  }

  async #find(locator: string): Promise<undefined> {
    const found = await this.#page(false).find(locator);
    return 'hints' in found
      ? this.#say(...found.hints)
      : this.#say('It finds the element that is now outlined, as do:', ...found.locators);
  }

  async #pick(): Promise<Reply | undefined> {
    const page = this.#page(true);
    const picked = await this.#interruptibly((signal) => {
      const picking = page.pick(signal);
      this.#say('Click an element in the page. Ctrl-C gives up.');
      return picking;
    });
    if (picked?.reply) return this.#confirmed(picked.reply);
    return picked && this.#say('No row can be made of that element here. Its locators:', ...picked.locators);
  }

  async #record(): Promise<Reply | undefined> {
    const page = this.#page(true);
    const { prompt } = this.terminal;
    const { reply, passwords } = await this.#interruptibly((signal) =>
      recordUntilEnter(page, prompt, signal, (hint) => this.#say(hint)),
    );
    if (!reply) return this.#say('Nothing was recorded.');
    Object.assign(this.terminal.passwords, passwords);
    const flags = passwordFlags(Object.keys(passwords));
    this.#say("In the row's place:", ...reply.rows.map((row) => `  ${formatCells(row)}`));
    if (flags.length > 0) this.#say(`A later run needs: ${flags.join(' ')}`);
    return reply;
  }

  async #typedRows(): Promise<Reply | undefined> {
    this.#say("Type 'command | target | value' for each row, the old one too if it stays. An empty line ends.");
    const rows: Cells[] = [];
    for (;;) {
      const line = await this.terminal.prompt.ask('  > ');
      if (line === undefined) return undefined;
      if (line.trim() === '') return rows.length > 0 ? { rows } : undefined;
      rows.push(parseRow(line));
    }
  }

  async #confirmed(reply: { rows: Cells[] }): Promise<Reply | undefined> {
    const losesCheck = this.#question.kind === 'expectation' && reply.rows.length === 0;
    if (reply.rows.length > 0) this.#say(...reply.rows.map(formatCells));
    else this.#say(losesCheck ? 'This deletes a check.' : 'This deletes the row.');
    const line = await this.terminal.prompt.ask('  Take it? [Y/n] ');
    return line !== undefined && /^(y(es)?)?$/i.test(line.trim()) ? reply : undefined;
  }
}

export function askInTerminal(terminal: Terminal): Asker<QuestionPage> {
  const { prompt, signal, interrupt } = terminal;
  prompt.onInterrupt = interrupt;
  signal.addEventListener('abort', () => prompt.cancel());
  return async (inquiry) => (signal.aborted ? undefined : new Conversation(terminal, inquiry).reply());
}
