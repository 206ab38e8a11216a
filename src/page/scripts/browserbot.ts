import type { DialogKind } from '../../language/dialogs.js';
import { ElementNotFound } from '../../language/errors.js';
import { type Members, ownKeys } from '../built-ins.js';
import { hasDialog, takeDialog } from '../commands/dialogs.js';
import { highlight } from '../commands/elements.js';
import { replaceText } from '../commands/fields.js';
import { chooseOption } from '../commands/select.js';
import { type AppWindow, current, selectedDocument, selectedWindow } from '../current.js';
import { announceFocus, fireMouse } from '../events.js';
import { builtInStrategy, locate, locatorHooks, matchesIn } from '../locators/index.js';
import { xpath } from '../locators/xpath.js';
import type { PageState } from '../messages.js';
import { openedWindows } from './selenium-window.js';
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

/** The methods that do just what a command does. */
const AS_COMMANDS: Record<string, string> = {
  findAttribute: 'getAttribute',
  bodyText: 'getBodyText',
  evaluateXPathCount: 'getXpathCount',
  evaluateCssCount: 'getCssCount',
  getAllButtons: 'getAllButtons',
  getAllFields: 'getAllFields',
  getAllLinks: 'getAllLinks',
  goBack: 'doGoBack',
  goForward: 'doGoForward',
  refresh: 'doRefresh',
  setNextPromptResult: 'doAnswerOnNextPrompt',
  selectFrame: 'doSelectFrame',
  selectWindow: 'doSelectWindow',
  selectPopUp: 'doSelectPopUp',
  openWindow: 'doOpenWindow',
  openLocation: 'doOpen',
  close: 'doClose',
};

function firing(type: string): (element: Element) => void {
  return (element) => {
    announceFocus(element);
    fireMouse(element, type);
  };
}

function modifier(name: keyof PageState['modifiers']): PropertyDescriptor {
  const set = (isDown: unknown): void => void (current.state.modifiers[name] = Boolean(isDown));
  return { get: () => current.state.modifiers[name], set, configurable: true };
}

function unread(kind: DialogKind): PropertyDescriptor {
  const get = (): string[] => current.state.dialogs.unread.filter((one) => one.kind === kind).map(({ text }) => text);
  // Scripts empty the list to forget the dialogs.
  const set = (): void => {
    while (hasDialog(kind)) takeDialog(kind);
  };
  return { get, set, configurable: true };
}

function answerNextConfirmation(accepts: unknown): void {
  current.state.dialogs.cancelNextConfirmation = !accepts;
}

/** The fields that stand for what the host keeps. */
function fields(): PropertyDescriptorMap {
  return {
    browserbot: { value: browserbot, writable: true, configurable: true },
    openedWindows: { get: openedWindows, set: () => {}, configurable: true },
    baseUrl: { get: () => current.facts.baseUrl, set: () => {}, configurable: true },
    currentDocument: { get: selectedDocument, configurable: true },
    currentWindow: { get: selectedWindow, configurable: true },
    topWindow: { get: () => selectedWindow().top, configurable: true },
    altKeyDown: modifier('altKey'),
    controlKeyDown: modifier('ctrlKey'),
    metaKeyDown: modifier('metaKey'),
    shiftKeyDown: modifier('shiftKey'),
    recordedAlerts: unread('alert'),
    recordedConfirmations: unread('confirm'),
    recordedPrompts: unread('prompt'),
    nextConfirmResult: {
      get: () => !current.state.dialogs.cancelNextConfirmation,
      set: answerNextConfirmation,
      configurable: true,
    },
  };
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
    locateElementByIdentifier: locateBy('identifier'),
    locateElementById: locateBy('id'),
    locateElementByName: locateBy('name'),
    locateElementByXPath: locateBy('xpath'),
    locateElementsByXPath: (path: string, document?: Document) => xpath(path, document ?? selectedDocument()),
    locateElementByCss: locateBy('css'),
    locateElementByLinkText: locateBy('link'),
    locateElementByDomTraversal: locateBy('dom'),
    getCurrentWindow: selectedWindow,
    getUserWindow: selectedWindow,
    getDocument: selectedDocument,
    getCurrentPage: () => browserbot,
    getTitle: () => selectedDocument().title,
    replaceText,
    highlight,
    selectOption: chooseOption,
    clickElement: firing('click'),
    doubleClickElement: firing('dblclick'),
    contextMenuOnElement: firing('contextmenu'),
    triggerMouseEvent: (element: Element, type: string, _bubbles: boolean, x = 0, y = 0, button = 0) =>
      fireMouse(element, type, { x, y }, button),
    cancelNextConfirmation: answerNextConfirmation,
    hasAlerts: () => hasDialog('alert'),
    hasConfirmations: () => hasDialog('confirm'),
    hasPrompts: () => hasDialog('prompt'),
    getNextAlert: () => takeDialog('alert')?.replace(/\n/g, ' '),
    getNextConfirmation: () => takeDialog('confirm'),
    getNextPrompt: () => takeDialog('prompt'),
  };
}

/**
 * Fills in `selenium.browserbot`, and lets what scripts add to it take part in finding elements.
 * @param commands The built-in methods of `selenium`.
 */
export function buildBrowserbot(commands: Members): void {
  const builtIn = methods();
  for (const name of ownKeys(AS_COMMANDS)) builtIn[name] = commands[AS_COMMANDS[name] ?? ''];
  for (const name of ownKeys(builtIn)) pageBotPrototype[name] = builtInBotMethods[name] = builtIn[name];
  Object.defineProperties(pageBotPrototype, fields());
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
