import { existsSync } from 'node:fs';
import { InputError } from '../language/errors.js';
import { plural } from '../language/text.js';
import { colorsFor } from '../report/terminal.js';
import { guardOutputs } from '../save/guard.js';
import { openWorkbench } from '../workbench/workbench.js';
import type { Flags } from './options.js';
import { sourcesOf } from './outputs.js';
import { runOptionsFrom } from './run-options.js';
import { watchSignals } from './signals.js';
import { Prompt } from './terminal/prompt.js';
import { RowPrinter, passwordFlags } from './terminal/recording.js';

const GREETING = 'Recording. Right-click an element to add a check. Close the browser or press Ctrl-C to finish.';

async function confirmOverwrite(file: string): Promise<void> {
  const prompt = process.stdin.isTTY ? new Prompt((line) => [[], line]) : undefined;
  const answer = await prompt?.ask(`${file} exists. Overwrite it? [y/N] `);
  prompt?.close();
  if (!/^y/i.test(answer ?? ''))
    throw new InputError(`${file} exists, and was left as it is. Choose another name, or pass --force.`);
}

export async function recordCommand(url: string, { out = '', force, ...flags }: Flags): Promise<number> {
  if (existsSync(out) && !force) await confirmOverwrite(out);
  guardOutputs([{ option: '--out', file: out, replaces: ['tests'] }], sourcesOf(flags));
  const options = { ...runOptionsFrom(flags), headed: flags.headed ?? true, signal: watchSignals() };
  const printer = new RowPrinter();
  const { rows, passwords } = await openWorkbench().recordCase(url, out, options, {
    onStart: () => console.log(colorsFor(process.stdout).dim(GREETING)),
    onRows: printer.onRows,
  });
  printer.finish();
  const serving = flags.serve === undefined ? [] : ['--serve', flags.serve];
  const replay = ['selenese', out, ...serving, ...passwordFlags(passwords)].join(' ');
  console.log(`\nSaved ${plural(rows.length, 'row')} to ${out}. To replay them: ${replay}`);
  return 0;
}
