import { RowFault, messageOf, readCell } from '../../language/errors.js';
import type { Extension } from '../../language/model.js';
import { withoutEntities } from '../../language/text.js';
import { carryData } from '../../language/values.js';
import type { Variables } from '../state/variables.js';
import type { HostCommands, Tools } from './types.js';

function append(variables: Variables, name: string, text: string): void {
  const list = variables.get(name) ?? { type: 'array', items: [] };
  if (typeof list !== 'object' || list.type !== 'array') throw new RowFault(`The variable ${name} is not a list`);
  variables.set(name, { type: 'array', items: [...list.items, text] });
}

export const variableCommands: HostCommands<Tools<'suite' | 'page' | 'running'>> = {
  doStore: ({ suite }, text, variable) => void suite.variables.set(variable, text),

  doStoreJson({ suite }, json, variable) {
    try {
      suite.variables.set(variable, carryData(JSON.parse(json)));
    } catch (error) {
      throw new RowFault(`This is not valid JSON: ${messageOf(error)}`);
    }
  },

  doPush: ({ suite }, text, variable) => append(suite.variables, variable, text),
  doAddCollection: ({ suite }, variable) => void suite.variables.set(variable, carryData([])),

  doAddToCollection({ suite }, variable, text) {
    if (!suite.variables.has(variable))
      throw new RowFault(`There is no collection ${variable}. addCollection makes one`);
    append(suite.variables, variable, text);
  },

  async doAddScript({ suite, page, running }, script) {
    const { analyseExtension } = await import('../../language/scripts.js');
    const analyse = (): Extension => analyseExtension(withoutEntities(script), running.row.file);
    suite.scripts.extensions.push(readCell('The script has a syntax error', analyse));
    await page.ask('loadExtensions');
  },

  doRemoveScript() {},
};
