// Scripts that read and set what Selenium Core did. The commands of today's IDE go by what a user sees and does, and
// with them a check that failed could pass.
import { parseAttributeLocator, parseOptionLocator, parseTableAddress } from '../../language/locators.js';
import { NotConvertible } from '../migration.js';
import { literal, patternTest, sideLocator } from './context.js';

/** A cell as a string in a script, with its variables filled in. */
function stringOf(cell: string): string {
  const parts = cell
    .split(/\$\{(\w+)\}/)
    .map((part, index) => (index % 2 === 0 ? literal(part) : `String(\${${part}})`));
  return parts.filter((part) => part !== '""').join(' + ') || '""';
}

const FINDERS: Record<string, (query: string) => string> = {
  id: (id) => `doc.getElementById(${id})`,
  name: (name) => `doc.getElementsByName(${name})[0]`,
  css: (selector) => `doc.querySelector(${selector})`,
  xpath: (xpath) => `doc.evaluate(${xpath}, doc, null, 9).singleNodeValue`,
};

/** Statements that leave the first match in `element`, from the page or from a frame in it. */
function finding(locator: string, whenMissing: string): string {
  const [, strategy = '', query = ''] = /^(\w+)=([^]*)$/.exec(sideLocator(locator, { engine: 'page' })) ?? [];
  const find = FINDERS[strategy]?.(stringOf(query));
  const documents =
    '[document, ...Array.from(document.querySelectorAll("iframe, frame"), (frame) => frame.contentDocument)]';
  return `const element = ${documents}.map((doc) => doc && ${find}).find(Boolean); if (!element) ${whenMissing};`;
}

function notFound(locator: string): string {
  return `throw new Error(${stringOf(`Element ${locator} not found`)})`;
}

const tidy = (text: string): string => `${text}.replace(/ +/g, " ").replace(/\\u00a0/g, " ").trim()`;

const READ_TEXT = [
  'const read = (node) => {',
  'if (node.nodeType === 3) return node.parentNode.closest("pre") ? node.data : node.data.replace(/[\\n\\r\\t]/g, " ");',
  'if (!node.style || node.localName === "script" || node.style.display === "none" || node.style.visibility === "hidden") return "";',
  'return Array.from(node.childNodes, read).join("") + (/^(p|div|br|hr)$/.test(node.localName) ? "\\n" : "") };',
  `return ${tidy('read(element)')}`,
].join(' ');

const READ_VISIBILITY = [
  'for (let node = element; node; node = node.parentElement) if (getComputedStyle(node).display === "none") return false;',
  'return getComputedStyle(element).visibility !== "hidden"',
].join(' ');

/** The locator in a cell, and the statements that give the accessor's value for its `element`. */
type Reading = (target: string) => [locator: string, statements: string];

const READINGS: Record<string, Reading> = {
  Text: (target) => [target, READ_TEXT],
  Visible: (target) => [target, READ_VISIBILITY],
  ElementPresent: (target) => [target, 'return true'],
  Value: (target) => [
    target,
    'return /^(checkbox|radio)$/.test(element.type) ? (element.checked ? "on" : "off") : element.value.trim()',
  ],
  Attribute(target) {
    const { locator, name } = parseAttributeLocator(target);
    return [locator, `return element.getAttribute(${stringOf(name)}).toString()`];
  },
  Table(target) {
    const address = parseTableAddress(target);
    if (!address) throw new NotConvertible('Expected locator.row.column, with no variable for the row or the column');
    return [address.locator, `return ${tidy(`element.rows[${address.row}].cells[${address.column}].textContent`)}`];
  },
};

/**
 * The script that reads an accessor, and its element's locator. Gives nothing where there is none.
 * @param mayBeUnreadable The script then gives null, and does not throw.
 */
export function readingScript(
  name: string,
  target: string,
  mayBeUnreadable: boolean,
): { script: string; locator: string } | undefined {
  const [locator, statements] = READINGS[name]?.(target) ?? [];
  if (locator === undefined) return undefined;
  if (!mayBeUnreadable) return { locator, script: `${finding(locator, notFound(locator))} ${statements}` };
  return { locator, script: `${finding(locator, 'return null')} try { ${statements} } catch { return null }` };
}

const fire = (type: string): string => `element.dispatchEvent(new Event("${type}", { bubbles: ${type !== 'focus'} }));`;
const FIRE_CHANGE = `${fire('input')} ${fire('change')}`;

function typing(text: string): string {
  const kept = `(${stringOf(text)}).slice(0, element.maxLength >= 0 ? element.maxLength : Infinity)`;
  // React ignores a value that goes through the setter which it has put on the field.
  return `${fire('focus')} Reflect.set(Object.getPrototypeOf(element), "value", ${kept}, element); ${FIRE_CHANGE}`;
}

function choosing(optionLocator: string): string {
  const { strategy, query } = parseOptionLocator(optionLocator);
  if (!/^(label|value|id|index)$/.test(strategy))
    throw new NotConvertible(`There is no option locator type ${strategy}=`);
  const property = strategy === 'label' ? 'option.text.replace(/\\u00a0/g, " ").trim()' : `option.${strategy}`;
  return [
    `const chosen = Array.from(element.options).find((option) => ${patternTest(query, false, property)});`,
    `if (!chosen) throw new Error(${stringOf(`Option ${optionLocator} not found`)}); ${fire('focus')}`,
    'if (chosen.selected && element.selectedOptions.length === 1) return;',
    `element.selectedIndex = chosen.index; ${FIRE_CHANGE}`,
  ].join(' ');
}

const toggling = (isChecked: boolean) => (): string =>
  `if (!("checked" in element)) throw new Error("This is no checkbox or radio button"); element.checked = ${isChecked}`;

const SETTINGS: Record<string, (value: string) => string | undefined> = {
  // Only the driver can put a file in a field.
  type: (text) => (/^([a-z]:)?[\\/].*\.\w{1,5}$/i.test(text) ? undefined : typing(text)),
  select: choosing,
  check: toggling(true),
  uncheck: toggling(false),
};

/** The script that does what an action did to a field. Gives nothing for any other action. */
export function settingScript(name: string, locator: string, value: string): string | undefined {
  const statements = SETTINGS[name]?.(value);
  return statements && `${finding(locator, notFound(locator))} ${statements}`;
}
