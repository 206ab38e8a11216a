import { type Interface, createInterface } from 'node:readline';

/** A line editor with history and completion. Lines typed or piped ahead of a question are kept for it. */
export class Prompt {
  /** Called for Ctrl-C while no question is open. */
  onInterrupt: () => void = () => {};
  readonly #editor: Interface;
  readonly #typedAhead: string[] = [];
  #answer?: (line: string | undefined) => void;
  #isClosed = false;

  constructor(complete: (line: string) => [candidates: string[], typed: string]) {
    this.#editor = createInterface({
      input: process.stdin,
      output: process.stdout,
      completer: complete,
      historySize: 500,
      removeHistoryDuplicates: true,
    });
    this.#editor.on('line', (line) => (this.#answer ? this.#give(line) : this.#typedAhead.push(line)));
    this.#editor.on('close', () => {
      this.#isClosed = true;
      this.#give(undefined);
    });
    this.#editor.on('SIGINT', () => {
      if (!this.#answer) this.onInterrupt();
      else if (this.#editor.line === '') this.#give(undefined);
      else this.#editor.write(null, { ctrl: true, name: 'u' });
    });
  }

  #give(line: string | undefined): void {
    const answer = this.#answer;
    this.#answer = undefined;
    if (answer && line === undefined) console.log();
    answer?.(line);
  }

  /** Gives nothing for Ctrl-C on an empty line, and at the end of the input. */
  ask(label: string, draft = ''): Promise<string | undefined> {
    if (this.#typedAhead.length > 0 || this.#isClosed) return Promise.resolve(this.#typedAhead.shift());
    this.#editor.setPrompt(label);
    this.#editor.prompt();
    if (draft !== '' && this.#editor.terminal) this.#editor.write(draft);
    return new Promise((resolve) => (this.#answer = resolve));
  }

  /** Makes an open question give nothing. */
  cancel(): void {
    this.#give(undefined);
  }

  close(): void {
    this.#editor.close();
  }
}
