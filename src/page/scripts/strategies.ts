import { CommandError, RowFault, Unsupported, messageOf } from '../../language/errors.js';
import { capitalize } from '../../language/text.js';
import { type Members, ownKeys } from '../built-ins.js';
import { current } from '../current.js';
import type { Strategy } from '../locators/strategy.js';
import { evaluate } from './scope.js';
import { uiStrategy } from './ui-map.js';

type Locate = (query: string, document: Document, view: Window | null) => Element | null | undefined;

/** `PageBot.prototype`. Its `locateElementBy…` methods are locator strategies. */
export const pageBotPrototype: Members = {};
export const browserbot = Object.create(pageBotPrototype) as Members;
/** The methods as they were before any script ran. */
export const builtInBotMethods: Members = {};

/** `addLocationStrategy`. The function is kept as a member of the prototype, and so outlives the page. */
export function addStrategy(name: string, functionBody: string): void {
  try {
    const locate = evaluate(`(function (locator, inDocument, inWindow) { ${functionBody}\n})`);
    pageBotPrototype[`locateElementBy${capitalize(name)}`] = locate;
  } catch (error) {
    throw new RowFault(`Error evaluating function definition: ${messageOf(error)}`);
  }
}

export function domStrategy(script: string, document: Document): Element[] {
  const search = evaluate('(function (document, window) { return eval(arguments[2]); })') as (
    ...values: unknown[]
  ) => Element | undefined;
  try {
    const found = search(document, document.defaultView, script);
    return found ? [found] : [];
  } catch (error) {
    // A path through something that is not there throws a TypeError, and is simply not found.
    if ((error as Error).name !== 'TypeError')
      current.warning = `The locator's script failed, so it matches nothing: ${messageOf(error)}`;
    return [];
  }
}

export function scriptedStrategy(name: string): Strategy | undefined {
  const wanted = `locateelementby${name === 'link' ? 'linktext' : name}`;
  const [method] = [...ownKeys(browserbot), ...ownKeys(pageBotPrototype)].filter(
    (key) =>
      key.toLowerCase() === wanted ||
      (/^locateElementBy/.test(key) && (browserbot[key] as Members | undefined)?.prefix === name),
  );
  if (method === undefined || browserbot[method] === builtInBotMethods[method]) {
    if (name === 'dom') return domStrategy;
    return name === 'ui' ? uiStrategy : undefined;
  }
  return (query, document) => {
    try {
      const found = (browserbot[method] as Locate).call(browserbot, query, document, document.defaultView);
      return found ? [found] : [];
    } catch (error) {
      if (error instanceof Unsupported || error instanceof CommandError) throw error;
      throw new RowFault(`Error executing strategy function ${name}: ${messageOf(error)}`);
    }
  };
}
