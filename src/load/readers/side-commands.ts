import path from 'node:path';
import { traitsOf } from '../../language/catalogue/index.js';
import { type Cells, type Row, type SourceLocation, formatCells } from '../../language/model.js';
import { literalPattern } from '../../language/patterns.js';
import { type Comment, noteComments, noteOrigin } from './origins.js';

export interface SideCommand extends Cells, SourceLocation {
  comment: string;
  isSkipped: boolean;
  alternatives: string[];
  /** The variable for the handle of the window that the command opens. */
  opens: string;
  /** How many commands stand before it in the project. */
  origin: number;
}

type Translation = (written: SideCommand) => Partial<Cells>;

/** In a script, today's IDE passes `${name}` as a value. What one within quotes means is known only as it runs. */
function script(source: string): string {
  return source.replace(
    /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|\$\{([^{}]+)\}/g,
    (text, name?: string) => {
      const [variable = '', ...members] = name?.split(/(?=[.[])/) ?? [];
      return name === undefined ? text : `storedVars[${JSON.stringify(variable)}]${members.join('')}`;
    },
  );
}

/** Today's IDE has no patterns. A variable may hold any character, so text that uses one is marked as exact too. */
function exact(text: string): string {
  return text.includes('${') ? `exact:${text}` : literalPattern(text);
}

const scriptInTarget: Translation = ({ target }) => ({ target: script(target) });
const exactTarget: Translation = ({ target }) => ({ target: exact(target) });
const exactValue: Translation = ({ value }) => ({ value: exact(value) });
const exactOption: Translation = ({ value }) => {
  const [, strategy = 'label', text = value] = /^(label|value|id|index)=([^]*)/.exec(value) ?? [];
  const [, leniency = '', wanted = text] = /^(mostly-equals:)([^]*)/.exec(text) ?? [];
  return { value: strategy === 'index' ? value : `${strategy}=${leniency}${exact(wanted)}` };
};

function forCommands(names: string, translation: Translation): Record<string, Translation> {
  return Object.fromEntries(names.split(' ').map((name) => [name, translation]));
}

const TRANSLATIONS: Record<string, Translation> = {
  ...forCommands('executeScript executeAsyncScript if elseIf while repeatIf', scriptInTarget),
  ...forCommands('assertTitle verifyTitle assertAlert assertConfirmation assertPrompt', exactTarget),
  ...forCommands('assertText assertNotText verifyText verifyNotText waitForText assertValue verifyValue', exactValue),
  ...forCommands('assertSelectedValue assertNotSelectedValue verifySelectedValue verifyNotSelectedValue', exactValue),
  ...forCommands('assertSelectedLabel verifySelectedLabel', exactValue),
  ...forCommands('select addSelection removeSelection', exactOption),
  ...forCommands('assert verify', ({ command, target, value }) => ({
    command: `${command}Expression`,
    target: `\${${target}}`,
    value: exact(value),
  })),
  ...forCommands(
    'waitForElementVisible waitForElementNotVisible waitForElementEditable waitForElementNotEditable',
    ({ command }) => ({ command: command.replace('Element', '') }),
  ),
  runScript: ({ target }) => ({ command: 'executeScript', target: script(target), value: '' }),
  storeTitle: ({ target, value }) => ({ target: value || target, value: '' }),
  forEach: ({ target, value }) => ({ command: 'foreach', target: value, value: `[...${script(`\${${target}}`)}]` }),
  // Selenium IDE 3 had longer names for these.
  webdriverChooseOkOnVisibleConfirmation: () => ({ command: 'acceptConfirmation' }),
  webdriverChooseCancelOnVisibleConfirmation: () => ({ command: 'dismissConfirmation' }),
  webdriverChooseCancelOnVisiblePrompt: () => ({ command: 'dismissPrompt' }),
  webdriverAnswerOnVisiblePrompt: () => ({ command: 'answerPrompt' }),
  run: ({ target, file }) => ({ command: 'include', target: `${path.basename(file)}#${target}` }),
};

const CLOSERS: Record<string, string> = { if: 'endIf', while: 'endWhile', times: 'endTimes', forEach: 'endForeach' };

/** Spells the commands of today's IDE as classic rows of the same meaning. */
export function translateCommands(commands: SideCommand[]): { rows: Row[]; comments?: string[] } {
  const rows: Row[] = [];
  const closers: string[] = [];
  let comments: Comment[] = [];
  for (const written of commands) {
    const { command, target, value, file, line } = written;
    const origin = { start: written.origin, end: written.origin };
    if (written.comment !== '') comments.push({ text: written.comment, ...origin, isMember: true });
    if (command === '' || command.startsWith('//') || command === 'debugger' || written.isSkipped) {
      if (command !== '') comments.push({ text: formatCells(written), ...origin });
      continue;
    }
    const row: Row = { command, target, value, file, line };
    if (Object.hasOwn(TRANSLATIONS, command)) Object.assign(row, TRANSLATIONS[command]?.(written));
    if (Object.hasOwn(CLOSERS, command)) closers.push(CLOSERS[command] ?? '');
    if (command === 'end') row.command = closers.pop() ?? 'endIf';
    if (comments.length > 0) row.comments = noteComments(comments);
    comments = [];
    const alternatives = written.alternatives.filter((locator) => locator !== '' && locator !== target);
    if (alternatives.length > 0) row.alternatives = alternatives;
    rows.push(row);
    noteOrigin(row, written.origin);
    if (written.opens !== '') rows.push({ command: 'storePopUpHandle', target: written.opens, value: '', file, line });
  }
  return comments.length > 0 ? { rows, comments: noteComments(comments) } : { rows };
}

/** HTML of format 1 has no rows that answer a dialog. Reading a confirmation or a prompt stood for OK. */
export function withAnswerRows(rows: Row[]): Row[] {
  let isChosen = false;
  return rows.flatMap((row) => {
    const { choosesAnswer, readsDialogs } = traitsOf(row.command);
    isChosen ||= choosesAnswer === true;
    if (readsDialogs !== 'takes' || row.command.endsWith('Alert')) return [row];
    const answers = isChosen
      ? []
      : [{ command: 'acceptConfirmation', target: '', value: '', file: row.file, line: row.line }];
    isChosen = false;
    return [row, ...answers];
  });
}
