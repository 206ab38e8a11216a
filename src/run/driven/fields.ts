import { type DrivenElement, NotReady, type Query } from '../../browser/elements.js';
import { CommandError, OptionNotFound } from '../../language/errors.js';
import { OPTION_STRATEGIES, cssAttribute, parseOptionLocator, xpathString } from '../../language/locators.js';
import { substitute } from '../../language/variables.js';
import type { HostCommand, HostCommands } from '../commands/types.js';
import { findUploads } from '../commands/uploads.js';
import { requireShown, whenFound, whenPossible } from './acting.js';
import type { DrivenTools } from './tools.js';

const SET_CONTENT =
  'const [element, text] = arguments; if (element.isContentEditable) element.innerText = text; return element.isContentEditable;';

async function enter(field: DrivenElement, type: string, text: string, tools: DrivenTools): Promise<void> {
  if (type === 'password') tools.secrets.add(text);
  if (type === 'file' && text !== '') await field.attach(findUploads(tools, text.split('\n')));
  else await field.sendKeys(text);
}

function setChecked(isChecked: boolean): HostCommand<DrivenTools> {
  return whenPossible(async (toggle) => {
    if ((await toggle.isSelected()) !== isChecked) await toggle.click();
  });
}

function byLabel(label: string, ignoresSpacing: boolean): Query {
  const text = ignoresSpacing ? "normalize-space(translate(., '\u00a0', ' '))" : '.';
  return { using: 'xpath', value: `.//option[${text} = ${xpathString(label)}]` };
}

/** The runner counts options from 1, within their group. */
function optionQuery(strategy: string, wanted: string, ignoresSpacing: boolean): Query {
  if (strategy === 'label') return byLabel(wanted, ignoresSpacing);
  const value = strategy === 'index' ? `:nth-child(${parseInt(wanted, 10) || 0})` : cssAttribute(strategy, wanted);
  return { using: 'css selector', value };
}

async function findOption(select: DrivenElement, locator: string): Promise<DrivenElement> {
  const { strategy, query, ignoresSpacing } = parseOptionLocator(locator);
  if (!OPTION_STRATEGIES.includes(strategy)) throw new CommandError(`Unknown option locator type: ${strategy}`);
  const wanted = query.replace(/^exact:/, '');
  const option = await select.findWithin(optionQuery(strategy, wanted, ignoresSpacing));
  if (option) return option;
  const hasNearMiss = strategy === 'label' && (await select.findWithin(byLabel(wanted, true))) !== undefined;
  const advice = hasNearMiss ? `. One differs only in its spaces: label=mostly-equals:${wanted} finds that` : '';
  throw new OptionNotFound(`Option with ${strategy} '${wanted}' not found${advice}`);
}

export const fieldCommands: HostCommands<DrivenTools> = {
  doType: whenPossible(async (field, text, tools) => {
    const { type, isDisabled, isReadOnly } = await field.fieldState();
    await requireShown(field);
    if (isDisabled || isReadOnly)
      throw new NotReady(
        `Element ${field.locator} is ${isDisabled ? 'disabled' : 'read-only'}, so a user could not type in it`,
      );
    await field.clear();
    await enter(field, type, text, tools);
  }),

  doSendKeys: whenPossible(async (field, text, tools) => {
    const withKeys = substitute(text, () => undefined);
    await enter(field, (await field.fieldState()).type, withKeys, tools);
  }),

  doEditContent: whenFound(async (element, text) => {
    if (!(await element.run(SET_CONTENT, text)))
      throw new CommandError(`Element ${element.locator} is not editable content.`);
  }),

  doCheck: setChecked(true),
  doUncheck: setChecked(false),
  doSubmit: whenFound((element) => element.submit()),
  doSelect: whenPossible(async (select, locator) => (await findOption(select, locator)).click()),

  doAddSelection: whenFound(async (select, locator) => {
    const option = await findOption(select, locator);
    if (!(await option.isSelected())) await option.click();
  }),

  doRemoveSelection: whenFound(async (select, locator) => {
    if (!(await select.fieldState()).isMultiple) throw new CommandError('Not a multi-select');
    const option = await findOption(select, locator);
    if (await option.isSelected()) await option.click();
  }),
};
