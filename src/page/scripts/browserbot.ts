import { ElementNotFound } from '../../language/errors.js';
import { type Members, ownKeys } from '../built-ins.js';
import { hasDialog, takeDialog } from '../commands/dialogs.js';
import { highlight } from '../commands/elements.js';
import { replaceText } from '../commands/fields.js';
import { commands } from '../commands/index.js';
import { chooseOption } from '../commands/select.js';
import { type AppWindow, current, defer, selectedDocument, selectedWindow } from '../current.js';
import { announceFocus, fireMouse } from '../events.js';
import { builtInStrategy, locate, locatorHooks, matchesIn } from '../locators/index.js';
import { browserbot, builtInBotMethods, domStrategy, pageBotPrototype, scriptedStrategy } from './strategies.js';

function first(elements: Iterable<Element> | undefined): Element | null {
  for (const element of elements ?? []) return element;
  return null;
}

function locateBy(name: string): (query: string, document?: Document) => Element | null {
  const strategy = name === 'dom' ? domStrategy : builtInStrategy(name);
  return (query, document) => first(strategy?.(String(query), document ?? selectedDocument()));
}

function findElementOrNull(locator: string, view?: AppWindow): Element | null {
  return locate(String(locator), view ?? selectedWindow()) ?? null;
}

function methods(): Members {
  return {
    findElementOrNull,
    findElement(locator: string, view?: AppWindow): Element {
      const element = findElementOrNull(locator, view);
      if (!element) throw new ElementNotFound(locator);
      return element;
    },
    findElementBy: (strategy: string, query: string, document?: Document) =>
      first(matchesIn(`${strategy}=${query}`, document ?? selectedDocument())),
    findAttribute: (locator: string) => commands.getAttribute?.(locator, ''),
    locateElementByIdentifier: locateBy('identifier'),
    locateElementById: locateBy('id'),
    locateElementByName: locateBy('name'),
    locateElementByXPath: locateBy('xpath'),
    locateElementByCss: locateBy('css'),
    locateElementByLinkText: locateBy('link'),
    locateElementByDomTraversal: locateBy('dom'),
    getCurrentWindow: selectedWindow,
    getUserWindow: selectedWindow,
    getDocument: selectedDocument,
    getCurrentPage: () => browserbot,
    getTitle: () => selectedDocument().title,
    bodyText: () => commands.getBodyText?.('', ''),
    replaceText,
    highlight,
    selectOption: chooseOption,
    clickElement(element: Element): void {
      announceFocus(element);
      fireMouse(element, 'click');
    },
    triggerMouseEvent: (element: Element, type: string, _bubbles: boolean, x = 0, y = 0, button = 0) =>
      fireMouse(element, type, { x, y }, button),
    openLocation: (url: string) => defer('open', url),
    hasAlerts: () => hasDialog('alert'),
    hasConfirmations: () => hasDialog('confirm'),
    hasPrompts: () => hasDialog('prompt'),
    getNextAlert: () => takeDialog('alert')?.replace(/\n/g, ' '),
    getNextConfirmation: () => takeDialog('confirm'),
    getNextPrompt: () => takeDialog('prompt'),
  };
}

/** Fills in `selenium.browserbot`, and lets what scripts add to it take part in finding elements. */
export function buildBrowserbot(): void {
  const builtIn = methods();
  for (const name of ownKeys(builtIn)) pageBotPrototype[name] = builtInBotMethods[name] = builtIn[name];
  const view = { get: selectedWindow, configurable: true };
  Object.defineProperties(pageBotPrototype, {
    baseUrl: { get: () => current.facts.baseUrl, set: () => {}, configurable: true },
    currentDocument: { get: selectedDocument, configurable: true },
    currentWindow: view,
    topWindow: { get: () => selectedWindow().top, configurable: true },
  });
  locatorHooks.strategy = scriptedStrategy;
  locatorHooks.findElement = (locator) => {
    if (browserbot.findElement === builtInBotMethods.findElement) return undefined;
    try {
      return (browserbot.findElement as (locator: string) => Element).call(browserbot, locator);
    } catch (error) {
      if (error instanceof ElementNotFound) return undefined;
      throw error;
    }
  };
}
