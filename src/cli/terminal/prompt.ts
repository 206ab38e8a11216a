import { type Interface, createInterface } from 'node:readline';

/** A line editor with history and completion. Lines typed or piped ahead of a question are kept for it. */
export class Prompt {
  /** Called for Ctrl-C while no question is open. */
  onInterrupt: () => void = () => {};
  #editor: Interface;
  readonly #typedAhead: string[] = [];
  #answer?: (line: string | undefined) => void;
  #isClosed = false;

  constructor(private readonly complete: (line: string) => [candidates: string[], typed: string]) {
    this.#editor = this.#openEditor();
  }

  #openEditor(): Interface {
    const editor = createInterface({
      input: process.stdin,
      output: process.stdout,
      completer: this.complete,
      historySize: 500,
      removeHistoryDuplicates: true,
    });
    editor.on('line', (line) => (this.#answer ? this.#give(line) : this.#typedAhead.push(line)));
    editor.on('close', () => {
      // Ctrl-D only gives up the open question, so that the person can still be asked about unsaved edits.
      const isByKey = this.#answer !== undefined && process.stdin.isTTY && process.stdin.readable;
      if (isByKey) this.#editor = this.#openEditor();
      else this.#isClosed = true;
      this.#give(undefined);
    });
    editor.on('SIGINT', () => {
      if (!this.#answer) this.onInterrupt();
      else if (editor.line === '') this.#give(undefined);
      else editor.write(null, { ctrl: true, name: 'u' });
    });
    return editor;
  }

  #give(line: string | undefined): void {
    const answer = this.#answer;
    this.#answer = undefined;
    if (answer && line === undefined) console.log();
    answer?.(line);
  }

  /** Gives nothing for Ctrl-C or Ctrl-D on an empty line, and at the end of the input. */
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
    this.cancel();
    this.#editor.close();
  }
}
