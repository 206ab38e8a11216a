import { expect, test } from 'vitest';
import { cellsOf, locatorsIn } from './cells.js';
import { Catalogue, builtInCatalogue, declarations, flowCommandOf, traitsOf } from './index.js';
import { variablesSet } from './variables.js';

const find = (name) => builtInCatalogue().find(name);

test('every spelling of a command has its traits', () => {
  expect(traitsOf('OPENANDWAIT')).toEqual({ navigation: 'opens-page' });
  expect(traitsOf('waitForNotAlertPresent')).toEqual({ readsDialogs: 'looks' });
  expect(traitsOf('nonsense')).toEqual({});
});

test('the rows that divide and close a block are declared', () => {
  const parts = declarations.flatMap(({ traits: { opensBlock } }) =>
    opensBlock ? [...(opensBlock.dividers ?? []), opensBlock.closer] : [],
  );
  expect(parts).toContain('endIf');
  expect(parts.map((name) => flowCommandOf(name)?.name)).toEqual(parts);
});

test.for([
  ['dragAndDropToObject', 'id=a', 'id=b', ['id=a', 'id=b']],
  ['verifyAttribute', '//a[@id="x"]@href', 'id=no', ['//a[@id="x"]']],
  ['storeTable', 'css=table.list.1.2', 'cell', ['css=table.list']],
  ['selectFrame', 'relative=top', '', []],
  ['scrollTo', '0, 100', '', []],
  ['verifyTitle', 'id=no', '', []],
])('the locators of %s', ([command, target, value, locators]) => {
  expect(locatorsIn(find(command), { target, value })).toEqual(locators);
});

test('a lone variable may stand in either cell', () => {
  expect(cellsOf(find('storeTitle'), { target: '', value: 'title' })).toMatchObject([
    { parameter: { name: 'variable' }, text: 'title' },
  ]);
  expect(variablesSet({ target: 'title', value: '' }, find('storeTitle'))).toEqual(['title']);
});

test("an extension's wrapper is the kind of command that it wraps, and a name alone makes no kind", () => {
  const catalogue = new Catalogue({ doClick: 0, doChooseColour: 1, doWaitForMenu: 1 });
  const traits = (name) => catalogue.find(name).declaration.traits;
  expect(traits('click')).toMatchObject(traitsOf('click'));
  expect(traits('chooseColour')).toEqual({});
  expect(traits('waitForMenu')).toEqual({ waits: 'condition' });
});
