import { type Cells, formatCells } from '../../language/model.js';
import { oneLine } from '../../report/escaping.js';
import type { RecordingClient } from '../../workbench/api.js';
import type { Prompt } from './prompt.js';

/** Prints each recorded row once it can no longer change. */
export class RowPrinter {
  readonly #printed = new Set<Cells>();
  #rows: readonly Cells[] = [];

  readonly onRows = (rows: readonly Cells[], settled: number): void => {
    this.#rows = rows;
    this.#print(rows.slice(0, settled));
  };

  finish(): void {
    this.#print(this.#rows);
  }

  #print(rows: readonly Cells[]): void {
    for (const row of rows) {
      if (!this.#printed.has(row)) console.log(`  ${oneLine(formatCells(row))}`);
      this.#printed.add(row);
    }
  }
}

/** Records in a case that waits, until the person presses Enter at the prompt. */
export function recordUntilEnter<Result>(
  page: { record(signal: AbortSignal, client: RecordingClient): Promise<Result> },
  prompt: Prompt,
  interrupted: AbortSignal,
  say: (hint: string) => void,
): Promise<Result> {
  const printer = new RowPrinter();
  const finished = new AbortController();
  const onStart = (): void => {
    say('Recording. Right-click an element to add a check. Press Enter here to finish.');
    void prompt.ask('').then(() => finished.abort());
  };
  return page
    .record(AbortSignal.any([finished.signal, interrupted]), { onStart, onRows: printer.onRows })
    .finally(() => (prompt.cancel(), printer.finish()));
}

export function passwordFlags(names: string[]): string[] {
  return names.map((name) => `--var ${name}=…`);
}
