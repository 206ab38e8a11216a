import { useTool } from '../browser/tools.js';
import { flowName } from '../language/blocks.js';
import { InputError } from '../language/errors.js';
import { type Cells, formatCells } from '../language/model.js';
import { plural, shorten } from '../language/text.js';
import { textOf } from '../language/values.js';
import { oneLine } from '../report/escaping.js';
import { place } from '../report/wording.js';
import { hintsFor } from '../run/hints.js';
import { PageFault } from '../run/page-calls.js';
import type { Stop } from './debugger.js';

/** `go` runs the present row, and `quit` ends the run. Nothing stays at the prompt. */
type Outcome = 'go' | 'quit' | void;

interface BenchCommand {
  usage: string;
  help: string;
  short?: string;
  run(stop: Stop, argument: string): Outcome | Promise<Outcome>;
}

/** Cells are divided by a bar with a space before it, so that `regexp:a|b` stays whole. */
export function parseRow(line: string): Cells {
  const [command = '', target = '', ...rest] = line
    .split(/\s\|(?!\|)/.test(line) ? /\s\|(?=\s|$)/ : /\|/)
    .map((cell) => cell.trim());
  const [, word = command, after] = (target === '' && rest.length === 0 && /^(\S+)\s+(.*)$/.exec(command)) || [];
  return { command: word, target: after ?? target, value: rest.join(' | ') };
}

/** The index of the row on a line, or of the first one after it. */
export function rowAt({ frame }: Pick<Stop, 'frame'>, line: string): number {
  const index = /^\d+$/.test(line)
    ? frame.structure.rows.findIndex((row, at) => at >= frame.start && at < frame.end && row.line >= Number(line))
    : -1;
  if (index < 0) throw new InputError(`There is no row at line ${line || '…'}. 'list' shows the lines.`);
  return index;
}

function showLocators({ say }: Stop, locators: string[] = []): void {
  say(
    ...(locators.length > 0
      ? locators.map((locator) => `  ${oneLine(locator)}`)
      : ['No locator of ours finds this node again.']),
  );
}

export const benchCommands: Record<string, BenchCommand> = {
  step: { usage: 'step', short: 's', help: 'run the present row (so does Enter)', run: () => 'go' },
  continue: {
    usage: 'continue',
    short: 'c',
    help: 'run up to a breakpoint, a failure or the end',
    run({ bench }) {
      bench.isStepping = false;
      return 'go';
    },
  },
  again: {
    usage: 'again',
    short: 'a',
    help: 'run the row that ran last once more',
    run({ bench, frame }) {
      const index = bench.lastRun ? frame.structure.rows.indexOf(bench.lastRun) : -1;
      if (index < 0) throw new InputError('No row of this list has run yet.');
      frame.position = index;
      return 'go';
    },
  },
  from: {
    usage: 'from LINE',
    help: 'go on from the row at this line',
    run(stop, line) {
      stop.frame.position = rowAt(stop, line);
      stop.showRows();
    },
  },
  skip: {
    usage: 'skip',
    help: 'pass over the present row',
    run(stop) {
      stop.frame.position = Math.min(stop.frame.position + 1, stop.frame.end);
      stop.showRows();
    },
  },
  break: {
    usage: 'break [LINE]',
    short: 'b',
    help: 'set a breakpoint, or remove the one that is there',
    run(stop, line) {
      const row = line === '' ? stop.row() : stop.frame.structure.rows[rowAt(stop, line)];
      const wasSet = row && stop.bench.breakpoints.delete(row);
      if (row && !wasSet) stop.bench.breakpoints.add(row);
      stop.say(`Breakpoint ${wasSet ? 'removed from' : 'set at'} line ${row?.line}.`);
    },
  },
  list: { usage: 'list', short: 'l', help: 'show all the rows', run: (stop) => stop.showRows(Infinity) },
  find: {
    usage: 'find [LOCATOR]',
    short: 'f',
    help: "highlight an element and list its locators; the default is the row's target",
    async run(stop, written) {
      const { browser, page, suite } = stop.context;
      const locator = suite.substitute(written || stop.row().target);
      try {
        const { down } = await page.ask('holdElement', locator);
        const { window, frames } = browser.selection;
        showLocators(
          stop,
          await browser.selection.visit(window, [...frames, ...down], () => useTool(browser, 'showHeldElement')),
        );
      } catch (error) {
        if (!(error instanceof PageFault)) throw error;
        stop.say(...[error.message, ...(await hintsFor(stop.context, locator))].map(oneLine));
      }
    },
  },
  pick: {
    usage: 'pick',
    short: 'p',
    help: 'click an element in the page, and list its locators',
    async run(stop) {
      const { context, bench } = stop;
      await useTool(context.browser, 'startPicking');
      stop.say('Click an element in the page. Ctrl-C gives up.');
      bench.wasInterrupted = false;
      const picked = await context.poll(
        Infinity,
        async () => bench.wasInterrupted || ((await useTool(context.browser, 'takePicked')) ?? undefined),
      );
      if (picked === true) await useTool(context.browser, 'clear');
      else showLocators(stop, picked);
    },
  },
  vars: {
    usage: 'vars',
    short: 'v',
    help: 'show the variables',
    run({ context, say }) {
      const lines = [...context.suite.variables].map(([name, value]) =>
        oneLine(`  ${name} = ${shorten(textOf(value), 200)}`),
      );
      say(...(lines.length > 0 ? lines : ['No variable is set.']));
    },
  },
  set: {
    usage: 'set NAME VALUE',
    help: 'set a variable',
    run({ context }, assignment) {
      const [, name, value = ''] = /^([^\s=]+)(?:\s*=\s*|\s+|$)(.*)$/.exec(assignment) ?? [];
      if (name === undefined) throw new InputError('Write: set NAME VALUE');
      context.suite.variables.set(name, value);
    },
  },
  replace: {
    usage: 'replace [ROW]',
    short: 'r',
    help: 'replace the present row; with no ROW, edit it',
    async run(stop, written) {
      const row = stop.row();
      const line = written || (await stop.bench.prompt.ask('row> ', oneLine(formatCells(row))));
      if (!line) return;
      const cells = parseRow(line);
      const { catalogue } = stop.context.suite;
      if (!catalogue.find(cells.command))
        throw new InputError(`There is no command '${cells.command}'. ${catalogue.suggest(cells.command)}`);
      if (flowName(cells.command) !== flowName(row.command) || flowName(row.command) === 'label') {
        throw new InputError("That would change the case's blocks or labels. Edit the file, and start again.");
      }
      // A line break shows as \n, and stays one in a cell that was not touched.
      for (const cell of ['target', 'value'] as const) if (cells[cell] === oneLine(row[cell])) cells[cell] = row[cell];
      stop.bench.edits.replace(row, cells, stop.frame.structure.rows);
      stop.showRows();
      stop.say("'step' runs it, and 'save' writes it to the file.");
    },
  },
  save: {
    usage: 'save',
    help: 'write the replaced rows to their files',
    run({ bench, say }) {
      const saved = bench.edits.save(bench.allRows);
      say(saved.length > 0 ? `Saved ${oneLine(saved.map(place).join(', '))}.` : 'No row has been replaced.');
    },
  },
  help: {
    usage: 'help',
    short: 'h',
    help: 'show this list',
    run({ say }) {
      const lines = Object.values(benchCommands).map(
        ({ usage, short, help }) => `  ${usage.padEnd(16)}${(short ?? '').padEnd(3)}${help}`,
      );
      say(...lines, '', '  Any row, such as  verifyText | id=total | 12,  is tried on the page. Tab completes.');
    },
  },
  quit: {
    usage: 'quit',
    short: 'q',
    help: 'end the run',
    async run({ bench }): Promise<Outcome> {
      if (bench.edits.count === 0) return 'quit';
      const answer = await bench.prompt.ask(`Save ${plural(bench.edits.count, 'replaced row')} first? [y/n] `);
      if (/^y/i.test(answer ?? '')) bench.edits.save(bench.allRows);
      return 'quit';
    },
  },
};
