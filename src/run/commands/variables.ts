import { RowFault, messageOf, readCell } from '../../language/errors.js';
import type { Extension } from '../../language/model.js';
import { carryData } from '../../language/values.js';
import type { HostCommands, Tools } from './types.js';

/** Selenium Core decodes these once more in an added script. */
function withoutEntities(script: string): string {
  return script.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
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

  doPush({ suite }, text, variable) {
    const list = suite.variables.get(variable) ?? { type: 'array', items: [] };
    if (typeof list !== 'object' || list.type !== 'array') throw new RowFault(`The variable ${variable} is not a list`);
    suite.variables.set(variable, { type: 'array', items: [...list.items, text] });
  },

  async doAddScript({ suite, page, running }, script) {
    const { analyseExtension } = await import('../../language/scripts.js');
    const analyse = (): Extension => analyseExtension(withoutEntities(script), running.row.file);
    suite.scripts.extensions.push(readCell('The script has a syntax error', analyse));
    await page.ask('loadExtensions');
  },

  doRemoveScript() {},
};
