import { existsSync } from 'node:fs';
import path from 'node:path';
import { launch } from '../browser/start/launch.js';
import { caseMarkup } from '../convert/html.js';
import { DEFAULT_DIALECT } from '../language/dialects/index.js';
import { InputError, Unsupported } from '../language/errors.js';
import { formatCells } from '../language/model.js';
import { plural } from '../language/text.js';
import { oneLine } from '../report/escaping.js';
import { colorsFor } from '../report/terminal.js';
import { prepareEnvironment } from '../run/setup/environment.js';
import { writeAtomically } from '../save/atomic.js';
import { guardOutputs } from '../save/guard.js';
import { Prompt } from '../workbench/prompt.js';
import { Recorder } from '../workbench/recorder.js';
import { Recording } from '../workbench/recording.js';
import type { Flags } from './options.js';
import { sourcesOf } from './outputs.js';
import { runOptionsFrom } from './run-options.js';
import { watchSignals } from './signals.js';

async function confirmOverwrite(file: string): Promise<void> {
  const prompt = process.stdin.isTTY ? new Prompt((line) => [[], line]) : undefined;
  const answer = await prompt?.ask(`${file} exists. Overwrite it? [y/N] `);
  prompt?.close();
  if (!/^y/i.test(answer ?? ''))
    throw new InputError(`${file} exists, and was left as it is. Choose another name, or pass --force.`);
}

/** Prints each row once the next one has come, because until then it may still change. */
function rowPrinter({ rows }: Recording): (isOver?: boolean) => void {
  const printed = new Set<object>();
  return (isOver) => {
    for (const row of isOver ? rows : rows.slice(0, -1)) {
      if (!printed.has(row)) console.log(`  ${oneLine(formatCells(row))}`);
      printed.add(row);
    }
  };
}

export async function recordCommand(given: string, { out = '', force, ...flags }: Flags): Promise<number> {
  if (existsSync(out) && !force) await confirmOverwrite(out);
  guardOutputs([{ option: '--out', file: out, replaces: ['tests'] }], sourcesOf(flags));
  const options = { ...runOptionsFrom(flags), headed: flags.headed ?? true };
  const { baseUrl } = await prepareEnvironment(options);
  const written = /^(localhost|[\d.]+)(:\d+)?(\/|$)/.test(given) ? `http://${given}` : given;
  if (!URL.canParse(written, baseUrl))
    throw new InputError(`Expected a URL such as http://localhost:3000/, and found ${given}`);
  const url = new URL(written, baseUrl);
  const origin = url.protocol === 'file:' ? '' : url.origin;

  const signal = watchSignals();
  const browser = await launch(options, signal);
  const recording = new Recording();
  const print = rowPrinter(recording);
  const save = (): void =>
    writeAtomically(
      out,
      caseMarkup({
        name: path.parse(out).name,
        baseUrl: origin && `${origin}/`,
        dialect: DEFAULT_DIALECT,
        rows: recording.rows,
      }),
    );
  try {
    const recorder = new Recorder(browser, recording, origin, () => (save(), print()));
    const ended = new Promise((resolve, reject) => {
      signal.addEventListener('abort', resolve);
      browser.lifeline.onLost(resolve);
      recorder
        .start(() => resolve(undefined))
        .then(async () => {
          const { error } = await browser.protocol.navigate(url.href);
          if (error !== undefined) throw new InputError(`Could not open ${url.href} (${error})`);
          recording.rows.unshift({
            command: 'open',
            target: origin ? url.pathname + url.search + url.hash : url.href,
            value: '',
          });
          save();
          console.log(
            colorsFor(process.stdout).dim(
              'Recording. Right-click an element to add a check. Close the browser or press Ctrl-C to finish.',
            ),
          );
        })
        .catch(reject);
    });
    await ended;
    await recorder.settled;
  } catch (error) {
    throw error instanceof Unsupported ? new InputError(error.message) : error;
  } finally {
    await browser.quit();
  }
  print(true);
  const replay = [
    'selenese',
    out,
    ...(flags.serve === undefined ? [] : ['--serve', flags.serve]),
    ...[...recording.passwords.values()].map((name) => `--var ${name}=…`),
  ];
  console.log(`\nSaved ${plural(recording.rows.length, 'row')} to ${out}. To replay them: ${replay.join(' ')}`);
  return 0;
}
