import { InputError } from '../../language/errors.js';
import { formatCells } from '../../language/model.js';
import { plural } from '../../language/text.js';
import { oneLine } from '../../report/escaping.js';
import type { Pause, RowView, Workbench } from '../../workbench/api.js';
import type { Screen } from './debugger-screen.js';
import type { Prompt } from './prompt.js';
import { passwordFlags, recordUntilEnter } from './recording.js';
import { parseRow } from '../../language/row-text.js';
import { draftOf, parseEditedRow } from './row-text.js';

/** What a command at the prompt works with. */
export interface AtPrompt {
  workbench: Workbench;
  pause: Pause;
  screen: Screen;
  prompt: Prompt;
  /** Aborts if Ctrl-C is pressed while the command runs. */
  interrupted: AbortSignal;
}

type Resume = Parameters<Pause['resume']>[0];

interface DebuggerCommand {
  usage: string;
  help: string;
  short?: string;
  /** The prompt stays open, unless this says how the run goes on. */
  run(at: AtPrompt, argument: string): Resume | void | Promise<Resume | void>;
}

/** @param line With none, the present row is meant. */
function rowAt(pause: Pause, line = ''): RowView {
  if (/^\d+$/.test(line)) return pause.rowAtLine(Number(line));
  if (line !== '') throw new InputError(`There is no row at line ${line}. 'list' shows the lines.`);
  if (!pause.present) throw new InputError("The case has ended, so there is no present row. 'from LINE' goes back.");
  return pause.present;
}

/** An edit takes no other row for the one that was named. */
function rowExactlyAt(pause: Pause, line = ''): RowView {
  const row = rowAt(pause, line);
  if (line === '' || row.line === Number(line)) return row;
  throw new InputError(`No row of this list starts at line ${line}. 'list' shows the lines.`);
}

const running: Record<string, DebuggerCommand> = {
  step: { usage: 'step', short: 's', help: 'run the present row (so does Enter)', run: () => 'step' },
  continue: {
    usage: 'continue',
    short: 'c',
    help: 'run up to a breakpoint, a failure or the end',
    run: () => 'continue',
  },
  again: {
    usage: 'again',
    short: 'a',
    help: 'run the row that ran last once more',
    run({ pause }) {
      if (!pause.lastRun) throw new InputError('No row of this list has run yet.');
      pause.moveTo(pause.lastRun.id);
      return 'step';
    },
  },
  from: {
    usage: 'from LINE',
    help: 'go on from the row at this line',
    run({ pause, screen }, line) {
      pause.moveTo(rowAt(pause, line || '…').id);
      screen.showRows(pause);
    },
  },
  skip: {
    usage: 'skip',
    help: 'pass over the present row',
    run({ pause, screen }) {
      const { rows, present } = pause;
      if (present) pause.moveTo(rows[rows.findIndex(({ id }) => id === present.id) + 1]?.id ?? 'end');
      screen.showRows(pause);
    },
  },
  break: {
    usage: 'break [LINE]',
    short: 'b',
    help: 'set a breakpoint, or remove the one that is there',
    run({ workbench, pause, screen }, line) {
      const row = rowAt(pause, line);
      screen.say(`Breakpoint ${workbench.toggleBreakpoint(row.id) ? 'set at' : 'removed from'} line ${row.line}.`);
    },
  },
  quit: { usage: 'quit', short: 'q', help: 'end the run', run: () => 'quit' },
};

const looking: Record<string, DebuggerCommand> = {
  list: {
    usage: 'list',
    short: 'l',
    help: 'show all the rows',
    run: ({ pause, screen }) => screen.showRows(pause, Infinity, Infinity),
  },
  find: {
    usage: 'find [LOCATOR]',
    short: 'f',
    help: "highlight an element and list its locators; the default is the row's target",
    async run({ pause, screen }, locator) {
      const found = await pause.find(locator || rowAt(pause).target);
      if ('locators' in found) screen.showLocators(found.locators);
      else screen.say(...found.hints.map(oneLine));
    },
  },
  pick: {
    usage: 'pick',
    short: 'p',
    help: 'click an element in the page, and list its locators',
    async run({ pause, screen, interrupted }) {
      const picking = pause.pick(interrupted);
      screen.say('Click an element in the page. Ctrl-C gives up.');
      const locators = await picking;
      if (locators) screen.showLocators(locators);
    },
  },
  vars: {
    usage: 'vars',
    short: 'v',
    help: 'show the variables',
    run({ pause: { variables }, screen }) {
      if (variables.length === 0) screen.say('No variable is set.');
      for (const [name, text] of variables) screen.say(`  ${oneLine(name)} = ${screen.short(text, 200)}`);
    },
  },
  set: {
    usage: 'set NAME VALUE',
    help: 'set a variable',
    run({ pause }, assignment) {
      const [, name, value = ''] = /^([^\s=]+)(?:\s*=\s*|\s+|$)(.*)$/.exec(assignment) ?? [];
      if (name === undefined) throw new InputError('Write: set NAME VALUE');
      pause.setVariable(name, value);
    },
  },
};

const EDIT_NAMES = { change: 'change', insert: 'insertion', delete: 'deletion', move: 'move' };

const editing: Record<string, DebuggerCommand> = {
  replace: {
    usage: 'replace [ROW]',
    short: 'r',
    help: 'replace the present row; with no ROW, edit it',
    async run({ workbench, pause, screen, prompt }, written) {
      const row = rowAt(pause);
      const line = written || (await prompt.ask('row> ', draftOf(row)));
      if (!line) return;
      workbench.change(row.id, parseEditedRow(line, row));
      screen.showRows(pause);
      screen.say("'step' runs it, and 'save' writes it to the file.");
    },
  },
  insert: {
    usage: 'insert [ROW]',
    short: 'i',
    help: 'add a row before the present one, to run next',
    async run({ workbench, pause, screen, prompt }, written) {
      const line = written || (await prompt.ask('row> '));
      if (!line) return;
      const [id = 'end'] = workbench.insert(pause.placeBefore(pause.present), [parseRow(line)]);
      pause.moveTo(id);
      screen.showRows(pause);
      screen.say("'step' runs it, and 'save' writes it to the file.");
    },
  },
  record: {
    usage: 'record',
    help: 'add what you do in the browser as rows, before the present one',
    async run({ pause, screen, prompt, interrupted }) {
      const { rows, passwords } = await recordUntilEnter(pause, prompt, interrupted, (hint) => screen.hint(hint));
      if (rows.length === 0) return screen.say('Nothing was recorded.');
      screen.showRows(pause, rows.length + 1);
      screen.say(
        `Recorded ${plural(rows.length, 'row')}. 'continue' runs on from here, 'save' writes them, and 'undo' takes them out.`,
      );
      if (passwords.length > 0) screen.say(`A later run needs: ${passwordFlags(passwords).join(' ')}`);
    },
  },
  delete: {
    usage: 'delete [LINE]',
    short: 'd',
    help: 'delete a row; the default is the present one',
    run({ workbench, pause, screen }, line) {
      const row = rowExactlyAt(pause, line);
      workbench.delete(row.id);
      screen.showRows(pause);
      screen.say(`Deleted ${screen.short(formatCells(row), 100)}. 'undo' brings it back.`);
    },
  },
  move: {
    usage: 'move LINE TO',
    help: "put the row at LINE before the row at TO, which may be 'end'",
    run({ workbench, pause, screen }, argument) {
      const [, line, to] = /^(\S+)\s+(?:(?:to|before)\s+)?(\S+)$/.exec(argument) ?? [];
      if (to === undefined) throw new InputError('Write: move LINE TO, as in  move 12 8  or  move 12 end');
      const place = pause.placeBefore(to === 'end' ? undefined : rowExactlyAt(pause, to));
      workbench.move(rowExactlyAt(pause, line).id, place);
      screen.showRows(pause);
    },
  },
  undo: {
    usage: 'undo',
    short: 'u',
    help: 'take back the last edit; the page stays as it is',
    run({ workbench, pause, screen }) {
      const undone = workbench.undo();
      if (!undone) return screen.say('There is nothing to undo.');
      screen.showRows(pause);
      screen.say(`Undid the ${EDIT_NAMES[undone.kind]} of ${plural(undone.ids.length, 'row')}.`);
    },
  },
  save: {
    usage: 'save',
    help: 'write the edits to their files',
    run: ({ workbench, screen }) => screen.showSaved(workbench.save()),
  },
};

function helpLines(commands: Record<string, DebuggerCommand>): string[] {
  return Object.values(commands).map(({ usage, short = '', help }) => `  ${usage.padEnd(16)}${short.padEnd(3)}${help}`);
}

export const debuggerCommands: Record<string, DebuggerCommand> = {
  ...running,
  ...looking,
  ...editing,
  help: {
    usage: 'help',
    short: 'h',
    help: 'show this list',
    run({ screen }) {
      const groups = [running, looking, editing].flatMap((group) => [...helpLines(group), '']);
      screen.say(...groups, '  Any row, such as  verifyText | id=total | 12,  is tried on the page. Tab completes.');
    },
  },
};
