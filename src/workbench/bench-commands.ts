import { useTool } from '../browser/tools.js';
import { flowCommandOf, traitsOf } from '../language/catalogue/index.js';
import { InputError } from '../language/errors.js';
import { type Cells, formatCells } from '../language/model.js';
import { plural, shorten } from '../language/text.js';
import { textOf } from '../language/values.js';
import { oneLine } from '../report/escaping.js';
import { place } from '../report/wording.js';
import { hintsFor } from '../run/evidence/hints.js';
import { PageFault } from '../run/calls/page.js';
import { type Stop, rowAt } from './stop.js';

/** `go` runs the present row, and `quit` ends the run. With neither, the prompt stays open. */
type Outcome = 'go' | 'quit' | void;

interface BenchCommand {
  usage: string;
  help: string;
  short?: string;
  run(stop: Stop, argument: string): Outcome | Promise<Outcome>;
}

/** Cells are divided by a bar with a space before it, so that `regexp:a|b` stays whole. */
export function parseRow(line: string): Cells {
  const divider = /\s\|(?!\|)/.test(line) ? /\s\|(?=\s|$)/ : /\|/;
  const [first = '', target = '', ...rest] = line.split(divider).map((cell) => cell.trim());
  if (target !== '' || rest.length > 0) return { command: first, target, value: rest.join(' | ') };
  // With no bar, a space ends the command.
  const [, command = first, afterSpace = ''] = /^(\S+)\s+(.*)$/.exec(first) ?? [];
  return { command, target: afterSpace, value: '' };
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
    run({ session }) {
      session.isStepping = false;
      return 'go';
    },
  },
  again: {
    usage: 'again',
    short: 'a',
    help: 'run the row that ran last once more',
    run({ session, frame }) {
      const index = session.lastRun ? frame.structure.rows.indexOf(session.lastRun) : -1;
      if (index < 0) throw new InputError('No row of this list has run yet.');
      frame.position = index;
      return 'go';
    },
  },
  from: {
    usage: 'from LINE',
    help: 'go on from the row at this line',
    run(stop, line) {
      stop.frame.position = rowAt(stop.frame, line);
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
      const row = line === '' ? stop.row() : stop.frame.structure.rows[rowAt(stop.frame, line)];
      const wasSet = row && stop.session.breakpoints.delete(row);
      if (row && !wasSet) stop.session.breakpoints.add(row);
      stop.say(`Breakpoint ${wasSet ? 'removed from' : 'set at'} line ${row?.line}.`);
    },
  },
  list: { usage: 'list', short: 'l', help: 'show all the rows', run: (stop) => stop.showRows(Infinity) },
  find: {
    usage: 'find [LOCATOR]',
    short: 'f',
    help: "highlight an element and list its locators; the default is the row's target",
    async run(stop, written) {
      const { browser, page, suite } = stop.parts;
      const locator = suite.variables.substitute(written || stop.row().target);
      try {
        const { down } = await page.ask('holdElement', locator);
        const { window, frames } = browser.selection;
        showLocators(
          stop,
          await browser.selection.visit(window, [...frames, ...down], () => useTool(browser, 'showHeldElement')),
        );
      } catch (error) {
        if (!(error instanceof PageFault)) throw error;
        stop.say(...[error.message, ...(await hintsFor(browser, locator)).hints].map(oneLine));
      }
    },
  },
  pick: {
    usage: 'pick',
    short: 'p',
    help: 'click an element in the page, and list its locators',
    async run(stop) {
      const { session } = stop;
      const { browser, clock } = stop.parts;
      await useTool(browser, 'startPicking');
      stop.say('Click an element in the page. Ctrl-C gives up.');
      session.wasInterrupted = false;
      const picked = await clock.poll(
        Infinity,
        async () => session.wasInterrupted || ((await useTool(browser, 'takePicked')) ?? undefined),
      );
      if (picked === true) await useTool(browser, 'clear');
      else showLocators(stop, picked);
    },
  },
  vars: {
    usage: 'vars',
    short: 'v',
    help: 'show the variables',
    run({ parts, say }) {
      const lines = [...parts.suite.variables].map(([name, value]) =>
        oneLine(`  ${name} = ${shorten(textOf(value), 200)}`),
      );
      say(...(lines.length > 0 ? lines : ['No variable is set.']));
    },
  },
  set: {
    usage: 'set NAME VALUE',
    help: 'set a variable',
    run({ parts }, assignment) {
      const [, name, value = ''] = /^([^\s=]+)(?:\s*=\s*|\s+|$)(.*)$/.exec(assignment) ?? [];
      if (name === undefined) throw new InputError('Write: set NAME VALUE');
      parts.suite.variables.set(name, value);
    },
  },
  replace: {
    usage: 'replace [ROW]',
    short: 'r',
    help: 'replace the present row; with no ROW, edit it',
    async run(stop, written) {
      const row = stop.row();
      const line = written || (await stop.session.prompt.ask('row> ', oneLine(formatCells(row))));
      if (!line) return;
      const cells = parseRow(line);
      const { catalogue } = stop.parts.suite.scripts;
      if (!catalogue.find(cells.command))
        throw new InputError(`There is no command '${cells.command}'. ${catalogue.suggest(cells.command)}`);
      if (flowCommandOf(cells.command) !== flowCommandOf(row.command) || traitsOf(row.command).role === 'label') {
        throw new InputError("That would change the case's blocks or labels. Edit the file, and start again.");
      }
      // A line break shows as \n, and stays one in a cell that was not touched.
      for (const cell of ['target', 'value'] as const) if (cells[cell] === oneLine(row[cell])) cells[cell] = row[cell];
      stop.session.edits.replace(row, cells, stop.frame.structure.rows);
      stop.showRows();
      stop.say("'step' runs it, and 'save' writes it to the file.");
    },
  },
  save: {
    usage: 'save',
    help: 'write the replaced rows to their files',
    run({ session, say }) {
      const saved = session.edits.save(session.allRows);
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
    async run({ session }): Promise<Outcome> {
      if (session.edits.count === 0) return 'quit';
      const answer = await session.prompt.ask(`Save ${plural(session.edits.count, 'replaced row')} first? [y/n] `);
      if (/^y/i.test(answer ?? '')) session.edits.save(session.allRows);
      return 'quit';
    },
  },
};
