import { cellTextOf } from '../../language/values.js';
import { cellScript, namesInPath, substitute } from '../../language/variables.js';
import { type Members, hasOwn, ownKeys } from '../built-ins.js';
import { commands } from '../commands/index.js';
import { current, windowOf } from '../current.js';
import { buildBrowserbot } from './browserbot.js';
import { carry } from './carry.js';
import { helperGlobals } from './helpers.js';
import { hostMethods } from './host-methods.js';
import { Command, RollupManager } from './rollups.js';
import { engineGlobals, evaluate, storedVars } from './scope.js';
import { browserbot, pageBotPrototype } from './strategies.js';
import { UIMap } from './ui-map.js';
import { withTimeout } from './waits.js';
import { findOption } from '../locators/options.js';

/** `Selenium.prototype`. Its `do…`, `get…`, `is…` and `assert…` methods are commands. */
export const seleniumPrototype: Members = {};
export const selenium = Object.create(seleniumPrototype) as Members;
/** The methods as they were before any script ran. */
export const builtInMethods: Members = {};

export const builtInStatics: Members = { DEFAULT_TIMEOUT: 30000, decorateFunctionWithTimeout: withTimeout };

function optionLocator(locator: string): Members {
  return { findOption: (select: Element) => findOption(select, locator) };
}

function textInCell(value: unknown): string {
  return current.facts.rules.variables.objectsAreJson ? cellTextOf(carry(value), true) : String(value);
}

function memberOf(holder: unknown, name: string): unknown {
  const members = Object(holder) as Members;
  return hasOwn(members, name) ? members[name] : undefined;
}

function textOfVariable(name: string): string | undefined {
  if (hasOwn(storedVars, name)) return textInCell(storedVars[name]);
  if (!current.facts.rules.variables.haveMembers) return undefined;
  const [root = '', ...members] = namesInPath(name);
  const member = members.reduce(memberOf, memberOf(storedVars, root));
  return member === undefined ? undefined : textInCell(member);
}

function engineMethods(): Members {
  return {
    ...hostMethods(),
    ...commands,
    page: () => browserbot,
    reset() {},
    findEffectiveStyleProperty: (element: Element, name: string) =>
      (windowOf(element).getComputedStyle(element) as unknown as Members)[name],
    replaceVariables: (cell: string) => substitute(String(cell), textOfVariable),
    preprocessParameter(cell: string): unknown {
      const script = cellScript(cell);
      if (script !== undefined) return String(evaluate(script));
      return (selenium.replaceVariables as (cell: string) => string).call(selenium, cell);
    },
  };
}

export function buildScriptApi(): void {
  const methods = engineMethods();
  for (const name of ownKeys(methods)) seleniumPrototype[name] = builtInMethods[name] = methods[name];
  Object.defineProperties(seleniumPrototype, {
    browserbot: { value: browserbot, writable: true },
    optionLocatorFactory: { value: { fromLocatorString: optionLocator }, writable: true },
    defaultTimeout: { get: () => current.facts.timeout, set: () => {} },
  });
  buildBrowserbot(methods);

  const Selenium = Object.assign(function Selenium() {}, { prototype: seleniumPrototype }, builtInStatics);
  const PageBot = Object.assign(function PageBot() {}, { prototype: pageBotPrototype });
  const classes = { Selenium, PageBot, BrowserBot: PageBot, MozillaBrowserBot: PageBot, RollupManager, Command, UIMap };
  Object.assign(engineGlobals, helperGlobals(), classes, { selenium, browserbot, storedVars });
}
