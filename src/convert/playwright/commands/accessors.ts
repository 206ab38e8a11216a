import { parseAttributeLocator } from '../../../language/locators.js';
import { locationPattern } from '../../../language/patterns.js';
import { NotConvertible } from '../../migration.js';
import { type Text, hasHoles, member, quote } from '../code.js';
import { addressed, allMatches, element, tableCell } from '../locators.js';
import { expectedFor, literalOf, regExpFor, urlRegExpFor } from '../patterns.js';
import { scriptCode } from '../scripts.js';
import type { Writer } from '../writer.js';

type Cells = [writer: Writer, target: Text, value: Text];

export interface Accessor {
  /** An expression for its value, with `await` where it needs one. */
  read(...cells: Cells): string;
  /** Playwright's own assertion, where one says the same. `expected` is the pattern's cell. */
  assertion?(writer: Writer, target: Text, expected: Text): [subject: string, matcher: string] | undefined;
  /** The value is a string already. */
  isText?: boolean;
  /** Reading it changes something, so it is read once. */
  hasEffect?: boolean;
  /** It gives null or undefined for what is not there, which no pattern may match. */
  mayBeAbsent?: boolean;
}

function text(read: Accessor['read'], assertion?: Accessor['assertion']): Accessor {
  return { read, assertion, isText: true };
}

/** `toHaveText` would treat all whitespace alike, and read what an inline style hides. */
function textOfElement(find: (writer: Writer, target: Text) => string, helper: string): Accessor {
  return text((writer, target) => `await ${helper}(${find(writer, target)})`);
}

function count(find: (writer: Writer, target: Text) => string): Accessor {
  return {
    read: (writer, target) => `await ${find(writer, target)}.count()`,
    assertion: (writer, target, { plain }) =>
      /^(0|[1-9]\d*)$/.test(plain) ? [find(writer, target), `toHaveCount(${Number(plain)})`] : undefined,
  };
}

function ofElement(helper: string, more = '', tail = ''): Accessor {
  return {
    read: (writer, target) =>
      tail
        ? `(await ${helper}(${element(writer, target)}${more}))${tail}`
        : `await ${helper}(${element(writer, target)}${more})`,
  };
}

function state(method: string, matcher: string): Accessor {
  return {
    read: (writer, target) => `await ${element(writer, target)}.${method}`,
    assertion: (writer, target) => [element(writer, target), matcher],
  };
}

function selections(name: string, plural: string, property: string): Record<string, Accessor> {
  return {
    [`Selected${name}`]: { ...ofElement('onlySelectedOf', `, '${property}'`), isText: true },
    [`Selected${plural}`]: ofElement('selectedOf', `, '${property}'`),
  };
}

function dialog(name: string, type: string): Record<string, Accessor> {
  return {
    [name]: {
      ...text(
        (writer) =>
          `await dialogs.next('${type}'${writer.command?.invocation.form === 'waitFor' ? `, ${writer.place.timeout}` : ''})`,
      ),
      hasEffect: true,
    },
    [`${name}Present`]: { read: () => `dialogs.has('${type}')` },
  };
}

function ids(selector: string): Accessor {
  return {
    read: ({ scope }) =>
      `await ${scope}.locator(${quote(selector)}).evaluateAll((elements) => elements.map(({ id }) => id))`,
  };
}

function same(read: (found: string, name: string) => string, isAddressed = true): Accessor {
  return {
    read(writer, target, value) {
      const [first, name] = isAddressed ? addressed(writer, target) : [element(writer, target), ''];
      const [second, otherName] =
        isAddressed && /@[\w:.-]+$/.test(value.plain) ? addressed(writer, value) : [element(writer, value), name];
      return `(await ${read(first, name)}) === (await ${read(second, otherName)})`;
    },
  };
}

function sameBox(axes: string[]): Accessor {
  const suffix = new RegExp(`@(${axes.join('|')})$`);
  return {
    read(writer, target, value) {
      const only = suffix.exec(target.plain)?.[1];
      const boxes = [target, value].map((cell) => `boxOf(${element(writer, cell, cell.plain.replace(suffix, ''))})`);
      return `await Promise.all([${boxes.join(', ')}]).then(([a, b]) => ${(only ? [only] : axes).map((axis) => `a.${axis} === b.${axis}`).join(' && ')})`;
    },
  };
}

function topOnly(writer: Writer): string {
  if (writer.isInFrame) throw new NotConvertible('This converts only outside frames');
  return writer.page;
}

const withPrefix =
  (prefix: string) =>
  (writer: Writer, target: Text): string =>
    allMatches(writer, target, target.plain.replace(new RegExp(`^(${prefix}=)?`), `${prefix}=`));
const storage = (area: string): Accessor => ({
  read: (writer, key) => `await ${writer.inPage(`${area}.getItem(key)`, 'key', writer.string(key))}`,
  mayBeAbsent: true,
});
const windows = (name: string): Accessor => ({ read: ({ page }) => `await ofAllWindows(${page}, '${name}')` });
const globalProperty = (path: string): Accessor => ({
  read: (writer, name) => `await propertyOf(${writer.root}, ${writer.string(name, path + name.plain)})`,
});

export const accessors: Record<string, Accessor> = {
  Title: text(
    (writer) => (writer.isInFrame ? `await ${writer.inPage('document.title')}` : `await ${writer.page}.title()`),
    (writer, _, expected) => (writer.isInFrame ? undefined : [writer.page, `toHaveTitle(${expectedFor(expected)})`]),
  ),
  Location: text(
    (writer) => (writer.isInFrame ? `await ${writer.inPage('location.href')}` : `${writer.page}.url()`),
    (writer, _, expected) => (writer.isInFrame ? undefined : [writer.page, `toHaveURL(${regExpFor(expected)})`]),
  ),
  Text: textOfElement(element, 'textOf'),
  Table: textOfElement(tableCell, 'allTextOf'),
  BodyText: text(({ scope }) => `await allTextOf(${scope}.locator('body'))`),
  HtmlSource: text(({ root }) => `await ${root}.innerHTML()`),
  TextPresent: { read: (writer, target) => `await isTextPresent(${writer.scope}, ${regExpFor(target, 'part')})` },
  Value: text(ofElement('fieldValue').read),
  Attribute: text(
    (writer, target) => `await attributeOf(${addressed(writer, target).join(', ')})`,
    (writer, target, expected) => {
      const [found, name] = addressed(writer, target);
      return [found, `toHaveAttribute(${name}, ${expectedFor(expected)})`];
    },
  ),
  XpathCount: count(withPrefix('xpath')),
  CssCount: count(withPrefix('css')),
  ElementCount: count(allMatches),
  ElementPresent: {
    ...ofElement('isPresent'),
    assertion: (writer, target) => [element(writer, target), 'toBeAttached()'],
  },
  Checked: state('isChecked()', 'toBeChecked()'),
  Visible: ofElement('isDisplayed'),
  Editable: ofElement('isEditable'),
  Ordered: {
    read: (writer, target, value) => `await isOrdered(${element(writer, target)}, ${element(writer, value)})`,
  },
  ElementIndex: ofElement('indexOf'),
  ElementWidth: ofElement('boxOf', '', '.width'),
  ElementHeight: ofElement('boxOf', '', '.height'),
  ElementPositionLeft: ofElement('boxOf', '', '.x'),
  ElementPositionTop: ofElement('boxOf', '', '.y'),
  CursorPosition: ofElement('propertyOf', ", 'selectionStart'"),
  SelectOptions: ofElement('optionsOf', ", 'text'"),
  SomethingSelected: ofElement('optionsOf', ", 'index', { selected: true }", '.length > 0'),
  ...selections('Label', 'Labels', 'text'),
  ...selections('Value', 'Values', 'value'),
  ...selections('Index', 'Indexes', 'index'),
  ...selections('Id', 'Ids', 'id'),
  AllButtons: ids('input:is([type=button], [type=submit], [type=reset])'),
  AllFields: ids('input:is([type=text], :not([type]))'),
  AllLinks: ids('a'),
  ...dialog('Alert', 'alert'),
  ...dialog('Confirmation', 'confirm'),
  ...dialog('Prompt', 'prompt'),
  AllWindowIds: windows('id'),
  AllWindowNames: windows('name'),
  AllWindowTitles: windows('title'),
  AttributeFromAllWindows: { read: (writer, name) => `await ofAllWindows(${writer.page}, ${writer.string(name)})` },
  WindowHandle: { read: ({ page }) => `${page}.context().pages().indexOf(${page})` },
  PopUpHandle: { read: () => 'await findWindow(page).then((opened) => page.context().pages().indexOf(opened))' },
  Cookie: text((writer) => `await ${writer.inPage('document.cookie')}`),
  CookieByName: {
    read: (writer, name) =>
      hasHoles(name.plain)
        ? `(await cookiesOf(${writer.scope}))[${writer.string(name)}]`
        : member(`(await cookiesOf(${writer.scope}))`, name.plain),
    mayBeAbsent: true,
  },
  CookiePresent: { read: (writer, name) => `${writer.string(name)} in (await cookiesOf(${writer.scope}))` },
  Eval: { read: (writer, script) => scriptCode(writer, script), hasEffect: true },
  Expression: { ...text((writer, cell) => writer.string(cell)), hasEffect: true },
  Speed: { read: ({ variables }) => `(parseInt(${variables.untyped('$speed', 'read')}) || 0)`, hasEffect: true },
  MouseSpeed: {
    read: ({ variables }) => `Number(/^\\d+$/.exec(${variables.untyped('$mouseSpeed', 'read')}) ?? 10)`,
    hasEffect: true,
  },
  Css: text(
    (writer, target) => `await styleOf(${addressed(writer, target).join(', ')})`,
    (writer, target, expected) => {
      const literal = literalOf(expected.plain);
      const { name } = parseAttributeLocator(target.plain);
      if (literal === undefined || name.includes('::') || literal.startsWith('near:')) return undefined;
      const property = writer.string(
        target,
        name.replace(/(?<=^[a-z][a-zA-Z]*)[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
      );
      const mayHoldColour = /color|^(background|border|outline|fill|stroke)|shadow/i.test(name);
      return [
        addressed(writer, target)[0],
        `toHaveCSS(${property}, ${mayHoldColour ? `await withComputedColours(${writer.page}, ${quote(literal)})` : quote(literal)})`,
      ];
    },
  ),
  Property: { read: (writer, target) => `await propertyOf(${addressed(writer, target).join(', ')})` },
  WindowProperty: globalProperty('ownerDocument.defaultView.'),
  DocumentProperty: globalProperty('ownerDocument.'),
  LocalStorage: storage('localStorage'),
  SessionStorage: storage('sessionStorage'),
  SameText: same((found) => `textOf(${found})`, false),
  SameAttribute: same((found, name) => `attributeOf(${found}, ${name})`),
  SameCss: same((found, name) => `styleOf(${found}, ${name})`),
  SameProperty: same((found, name) => `propertyOf(${found}, ${name})`),
  SameSize: sameBox(['width', 'height']),
  SamePosition: sameBox(['x', 'y']),
  ResponseStatus: {
    read: (writer) =>
      `await ${writer.inPage("(performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming).responseStatus")}`,
  },
  ResponseMime: text((writer) => `await ${writer.inPage('document.contentType')}`),
  ResponseHeader: {
    read: (writer, name) => `await responseHeader(${topOnly(writer)}, ${writer.string(name)})`,
    mayBeAbsent: true,
  },
  RequestCount: {
    read: (writer, url) => `requestCount(${writer.page}, ${urlRegExpFor(url, locationPattern(url.plain))})`,
  },
};

/** For a script's call such as `selenium.getText('id=x')`. */
export function readAccessor(writer: Writer, name: string, [target, value]: Text[]): string | undefined {
  const empty = { plain: '', expressions: [] };
  return Object.hasOwn(accessors, name) ? accessors[name]?.read(writer, target ?? empty, value ?? empty) : undefined;
}
