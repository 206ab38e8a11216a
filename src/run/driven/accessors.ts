import { type DrivenElement, windowTitle } from '../../browser/elements.js';
import { CheckFailure } from '../../language/errors.js';
import { parseAttributeLocator } from '../../language/locators.js';
import type { HostCommand, HostCommands } from '../commands/types.js';
import { refuseOpenDialog } from './dialogs.js';
import { count, find, steadily } from './locating.js';
import type { DrivenTools } from './tools.js';

function reading(read: (tools: DrivenTools, target: string) => Promise<unknown>): HostCommand<DrivenTools> {
  return async (tools, target) => {
    await refuseOpenDialog(tools);
    return steadily(tools, () => read(tools, target));
  };
}

function ofElement(read: (element: DrivenElement) => Promise<unknown>): HostCommand<DrivenTools> {
  return reading(async (tools, locator) => read(await find(tools, locator)));
}

export const accessors: HostCommands<DrivenTools> = {
  getTitle: reading(({ browser }) => windowTitle(browser)),
  getElementCount: reading(count),
  isElementPresent: reading(async (tools, locator) => (await count(tools, locator)) > 0),
  getText: ofElement((element) => element.text()),
  getValue: ofElement((element) => element.attribute('value')),
  getSelectedValue: ofElement((select) => select.attribute('value')),
  isChecked: ofElement((element) => element.isSelected()),
  isVisible: ofElement((element) => element.isShown()),

  isEditable: ofElement(async (element) => {
    const { isDisabled, isReadOnly } = await element.fieldState();
    return !isDisabled && !isReadOnly;
  }),

  getSelectedLabel: ofElement(async (select) => {
    const option = await select.findWithin({ using: 'css selector', value: 'option:checked' });
    if (!option) throw new CheckFailure('No option selected');
    return option.text();
  }),

  getAttribute: reading(async (tools, attributeLocator) => {
    const { locator, name } = parseAttributeLocator(attributeLocator);
    return (await find(tools, locator)).attribute(name);
  }),
};
