import { RowFault } from '../../language/errors.js';
import { parseLocator } from '../../language/locators.js';
import { dictionary, ownKeys } from '../built-ins.js';
import { matchesIn } from '../locators/index.js';
import { keywordArguments } from './rollups.js';

type Arguments = Record<string, unknown>;

interface UiElement {
  name: string;
  args?: { name: string; defaultValues?: unknown[]; getDefaultValues?(document: Document): unknown[] }[];
  locator?: string;
  xpath?: string;
  getLocator?(values: Arguments): string;
  getXPath?(values: Arguments): string;
  getOffsetLocator?(located: Element, wanted: Element): string | null;
}

const pagesets = dictionary<Record<string, UiElement>>();

function locatorOf(element: UiElement, values: Arguments): string {
  return element.getLocator?.(values) ?? element.getXPath?.(values) ?? element.locator ?? element.xpath ?? '';
}

/** Every combination of an element's default arguments. */
function defaultArguments({ args = [] }: UiElement, document: Document): Arguments[] {
  let combinations: Arguments[] = [{}];
  for (const argument of args) {
    const values = argument.getDefaultValues?.(document) ?? argument.defaultValues ?? [];
    const extended: Arguments[] = [];
    for (const known of combinations) for (const value of values) extended.push({ ...known, [argument.name]: value });
    if (values.length > 0) combinations = extended;
  }
  return combinations;
}

/** The plain locator for `pageset::element(arguments)->offset`. */
export function resolveUiLocator(query: string): string {
  const [, pageset = '', name = '', keywords = '', offset] = /^(.*?)::(.*?)\((.*?)\)(?:->(.*))?$/.exec(query) ?? [];
  const element = pagesets[pageset]?.[name];
  if (!element) throw new RowFault(`No UI map defines ui=${query}. Pass the file that holds it with --extensions.`);
  const locator = locatorOf(element, keywordArguments(keywords));
  if (offset === undefined) return locator;
  const base = parseLocator(locator);
  if (base.strategy === 'xpath') return `xpath=${base.query}${offset.replace(/^xpath=/, '')}`;
  if (base.strategy === 'css' && /^css=/.test(offset)) return `${locator} ${offset.slice(4)}`;
  if (base.strategy === 'id' || base.strategy === 'identifier') return `xpath=id("${base.query}")${offset}`;
  throw new RowFault(`An offset cannot follow the locator ${locator}`);
}

export function uiStrategy(query: string, document: Document): Iterable<Element> {
  return matchesIn(resolveUiLocator(query), document);
}

function specifierIn(element: UiElement, wanted: Element, document: Document): string | undefined {
  for (const values of defaultArguments(element, document)) {
    const keywords = ownKeys(values).map((name) => `${name}=${String(values[name])}`);
    const specifier = `${element.name}(${keywords.sort().join(', ')})`;
    for (const located of matchesIn(locatorOf(element, values), document)) {
      if (located === wanted) return specifier;
      const offset = located.contains(wanted) ? element.getOffsetLocator?.(located, wanted) : undefined;
      if (offset) return `${specifier}->${offset}`;
    }
  }
  return undefined;
}

export class UIMap {
  static getInstance(): UIMap {
    return new UIMap();
  }

  addPageset({ name }: { name: string }): boolean {
    pagesets[name] ??= dictionary();
    return true;
  }

  addElement(pageset: string, element: UiElement): boolean {
    (pagesets[pageset] ??= dictionary())[element.name] = element;
    return true;
  }

  getLocator(specifier: string): string {
    return resolveUiLocator(specifier.replace(/^ui=/, ''));
  }

  getUISpecifierString(wanted: Element, document: Document): string | false {
    for (const pageset of ownKeys(pagesets)) {
      const elements = pagesets[pageset] ?? {};
      for (const name of ownKeys(elements)) {
        const specifier = specifierIn(elements[name] as UiElement, wanted, document);
        if (specifier !== undefined) return `ui=${pageset}::${specifier}`;
      }
    }
    return false;
  }
}
