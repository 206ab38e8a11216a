import path from 'node:path';
import { type Cells, type Row, type SourceLocation, formatCells } from '../../language/model.js';
import { literalPattern } from '../../language/patterns.js';

export interface SideCommand extends Cells, SourceLocation {
  comment: string;
  alternatives: string[];
  /** The variable for the handle of the window that the command opens. */
  opens: string;
}

type Translation = (written: SideCommand) => Partial<Cells>;

/** In a script, today's IDE passes `${name}` as a value. Within quotes it can only be meant as text. */
function script(source: string): string {
  return source.replace(/"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\$\{([^{}]+)\}/g, (text, name?: string) => {
    const [variable = '', ...members] = name?.split(/(?=[.[])/) ?? [];
    return name === undefined ? text : `storedVars[${JSON.stringify(variable)}]${members.join('')}`;
  });
}

/** Today's IDE has no patterns. A variable may hold any character, so text that uses one is marked as exact too. */
function exact(text: string): string {
  return text.includes('${') ? `exact:${text}` : literalPattern(text);
}

const scriptInTarget: Translation = ({ target }) => ({ target: script(target) });
const condition: Translation = ({ target }) => ({ target: script(target), value: '' });
const exactTarget: Translation = ({ target }) => ({ target: exact(target) });
const exactValue: Translation = ({ value }) => ({ value: exact(value) });
const exactOption: Translation = ({ value }) => {
  const [, strategy = 'label', text = value] = /^(label|value|id|index)=([^]*)/.exec(value) ?? [];
  return { value: strategy === 'index' ? value : `${strategy}=${exact(text)}` };
};

function forCommands(names: string, translation: Translation): Record<string, Translation> {
  return Object.fromEntries(names.split(' ').map((name) => [name, translation]));
}

const TRANSLATIONS: Record<string, Translation> = {
  ...forCommands('executeScript executeAsyncScript', scriptInTarget),
  ...forCommands('if elseIf while repeatIf', condition),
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
  times: ({ target, line }) => ({
    command: 'for',
    target: `round${line} = 0; round${line} < ${script(target)}; round${line}++`,
    value: '',
  }),
  forEach: ({ target, value }) => ({ command: 'foreach', target: value, value: script(`\${${target}}`) }),
  run: ({ target, file }) => ({ command: 'include', target: `${path.basename(file)}#${target}` }),
};

const CLOSERS: Record<string, string> = { if: 'endIf', while: 'endWhile', times: 'endFor', forEach: 'endForeach' };

/** These answer a dialog that is open. Here dialogs are answered at once, so the choice moves before the action. */
const DIALOG_ANSWERS: Record<string, string> = {
  webdriverChooseOkOnVisibleConfirmation: '',
  acceptConfirmation: '',
  acceptAlert: '',
  webdriverChooseCancelOnVisibleConfirmation: 'chooseCancelOnNextConfirmation',
  dismissConfirmation: 'chooseCancelOnNextConfirmation',
  webdriverChooseCancelOnVisiblePrompt: 'chooseCancelOnNextPrompt',
  dismissPrompt: 'chooseCancelOnNextPrompt',
  webdriverAnswerOnVisiblePrompt: 'answerOnNextPrompt',
  answerPrompt: 'answerOnNextPrompt',
};

function chooseAnswerInTime(rows: Row[], answer: Row): void {
  const action = Math.max(
    rows.findLastIndex(({ command }) => !/^(assert|verify|store|echo|pause|waitFor)/.test(command)),
    0,
  );
  if (rows[action - 1]?.command !== answer.command) rows.splice(action, 0, answer);
}

/** Spells the commands of today's IDE as classic rows of the same meaning. */
export function translateCommands(commands: SideCommand[]): { rows: Row[]; comments?: string[] } {
  const rows: Row[] = [];
  const closers: string[] = [];
  let comments: string[] = [];
  for (const written of commands) {
    const { command, target, value, file, line } = written;
    if (written.comment !== '') comments.push(written.comment);
    if (command === '' || command.startsWith('//') || command === 'debugger') {
      if (command !== '') comments.push(formatCells(written));
      continue;
    }
    if (Object.hasOwn(DIALOG_ANSWERS, command)) {
      const choice = DIALOG_ANSWERS[command];
      if (choice) chooseAnswerInTime(rows, { command: choice, target, value: '', file, line });
      continue;
    }
    const row: Row = { command, target, value, file, line };
    if (Object.hasOwn(TRANSLATIONS, command)) Object.assign(row, TRANSLATIONS[command]?.(written));
    if (Object.hasOwn(CLOSERS, command)) closers.push(CLOSERS[command] ?? '');
    if (command === 'end') row.command = closers.pop() ?? 'endIf';
    if (comments.length > 0) row.comments = comments;
    comments = [];
    const alternatives = written.alternatives.filter((locator) => locator !== '' && locator !== target);
    if (alternatives.length > 0) row.alternatives = alternatives;
    rows.push(row);
    if (written.opens !== '') rows.push({ command: 'storePopUpHandle', target: written.opens, value: '', file, line });
  }
  return comments.length > 0 ? { rows, comments } : { rows };
}
