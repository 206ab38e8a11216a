import { CheckFailure, CommandError } from '../../language/errors.js';
import { parseOptionLocator } from '../../language/locators.js';
import { matches } from '../../language/patterns.js';
import { announceFocus, fireChange } from '../events.js';
import { findElement } from '../locators/index.js';
import { findOption, optionProperty, optionsOf } from '../locators/options.js';
import type { Commands } from './types.js';

function changeSelection(select: Element, shouldBeSelected: (option: HTMLOptionElement) => boolean): void {
  announceFocus(select);
  const changing = optionsOf(select).filter((option) => option.selected !== shouldBeSelected(option));
  const wanted = changing.map(shouldBeSelected);
  changing.forEach((option, index) => (option.selected = wanted[index] === true));
  if (changing.length > 0) fireChange(select);
}

export function chooseOption(select: Element, chosen: HTMLOptionElement): void {
  changeSelection(select, (option) => option === chosen);
}

function findMultiSelect(locator: string): Element {
  const select = findElement(locator);
  optionsOf(select);
  if (!(select as HTMLSelectElement).multiple) throw new CommandError('Not a multi-select');
  return select;
}

function setSelected(isSelected: boolean): Commands[string] {
  return (locator, optionLocator) => {
    const chosen = findOption(findElement(locator), optionLocator);
    changeSelection(findMultiSelect(locator), (option) => (option === chosen ? isSelected : option.selected));
  };
}

function allSelected(strategy: string, locator: string): string[] {
  const selected = optionsOf(findElement(locator)).filter((option) => option.selected);
  if (selected.length === 0) throw new CheckFailure('No option selected');
  return selected.map((option) => optionProperty(strategy, option));
}

function onlySelected(strategy: string, locator: string): string {
  const [only = '', ...others] = allSelected(strategy, locator);
  if (others.length > 0) throw new CheckFailure('More than one selected option!');
  return only;
}

export const selectCommands: Commands = {
  doSelect(locator, optionLocator) {
    const select = findElement(locator);
    chooseOption(select, findOption(select, optionLocator));
  },
  doAddSelection: setSelected(true),
  doRemoveSelection: setSelected(false),
  doRemoveAllSelections: (locator) => changeSelection(findMultiSelect(locator), () => false),
  getSelectOptions: (locator) => optionsOf(findElement(locator)).map(({ text }) => text),
  getSelectedLabel: (locator) => onlySelected('label', locator),
  getSelectedLabels: (locator) => allSelected('label', locator),
  getSelectedValue: (locator) => onlySelected('value', locator),
  getSelectedValues: (locator) => allSelected('value', locator),
  getSelectedIndex: (locator) => Number(onlySelected('index', locator)),
  getSelectedIndexes: (locator) => allSelected('index', locator).map((index) => Number(index)),
  getSelectedId: (locator) => onlySelected('id', locator),
  getSelectedIds: (locator) => allSelected('id', locator),
  isSomethingSelected: (locator) => optionsOf(findElement(locator)).some((option) => option.selected),
  assertSelected(locator, optionLocator) {
    const { strategy, query } = parseOptionLocator(optionLocator);
    const [actual = ''] = allSelected(strategy, locator);
    if (matches(query, actual)) return;
    if (strategy === 'index') throw new CheckFailure(`Expected '${query}' but was '${actual}'`);
    throw new CheckFailure(`Actual value '${actual}' did not match '${query}'`);
  },
};
