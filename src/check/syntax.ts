import { messageOf } from '../language/errors.js';
import { cssFault, xpathFault } from '../language/locator-parser/index.js';
import { LOCATOR_STRATEGIES, OPTION_STRATEGIES, parseLocator, parseOptionLocator } from '../language/locators.js';
import { compileRegExp, parseNear, parsePattern } from '../language/patterns.js';
import { parseScript } from '../language/scripts.js';

// Each function gives what is wrong with a text, or nothing.

function attempt(parse: () => unknown): string | undefined {
  try {
    parse();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Archives repeat the same few locators thousands of times. */
function remembered(faultIn: (text: string) => string | undefined): (text: string) => string | undefined {
  const known = new Map<string, string | undefined>();
  return (text) => {
    if (!known.has(text)) known.set(text, faultIn(text));
    return known.get(text);
  };
}

const faultInXpathShape = remembered(xpathFault);

export function faultInXpath(xpath: string): string | undefined {
  // Expressions that differ only in their strings and numbers are parsed once.
  const fault = faultInXpathShape(xpath.replace(/"[^"]*"|'[^']*'/g, '""').replace(/\d+/g, '1'));
  return fault && `The XPath ${xpath} is not valid: ${fault}`;
}

export const faultInCss = remembered((selector) => {
  const fault = cssFault(selector);
  return fault && `The CSS selector ${selector} is not valid: ${fault}`;
});

export function faultInScript(script: string, isFunctionBody = false): string | undefined {
  const fault = attempt(() => parseScript(script, '', isFunctionBody));
  return fault && `The script has a syntax error: ${fault}`;
}

export function faultInPattern(text: string): string | undefined {
  const pattern = parsePattern(text);
  if (/^near:\s*-?\d/.test(text) && !parseNear(text))
    return `Expected a pattern such as near:100±2, and found '${text}'`;
  return pattern.kind.startsWith('regexp') ? attempt(() => compileRegExp(pattern)) : undefined;
}

export function faultInLocator(locator: string, addedStrategies: Set<string>): string | undefined {
  const { strategy, query } = parseLocator(locator.replace(/^all=/, ''));
  if (addedStrategies.has(strategy)) return undefined;
  if (!LOCATOR_STRATEGIES.includes(strategy))
    return `There is no locator type '${strategy}'. The types are ${LOCATOR_STRATEGIES.join(', ')}`;
  if (strategy === 'identifier' && /^(\(*\.?\/\/|\/html\b)/.test(query))
    return `${locator} is taken for an id. Put xpath= before it`;
  if (strategy === 'identifier' && /^(id|name|css|xpath|link|dom)=$/.test(query))
    return `The locator ${locator} is unfinished`;
  const parsers: Record<string, (text: string) => string | undefined> = {
    xpath: faultInXpath,
    css: faultInCss,
    dom: faultInScript,
    link: faultInPattern,
    label: faultInPattern,
    text: faultInPattern,
  };
  return parsers[strategy]?.(query);
}

export function faultInOption(locator: string): string | undefined {
  const { strategy, query } = parseOptionLocator(locator);
  if (!OPTION_STRATEGIES.includes(strategy))
    return `There is no option locator type '${strategy}'. The types are ${OPTION_STRATEGIES.join(', ')}`;
  return strategy === 'index' && !(Number(query) >= 0)
    ? `The index '${query}' is not a number from 0 up`
    : faultInPattern(query);
}
